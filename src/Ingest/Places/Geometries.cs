using System.Text.Json;
using NetTopologySuite.Geometries;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Model.Geography.Systems;

namespace RiskPipeline.Ingest.Places;

/// <summary>Gives the geometry of each kind of layer as the text of a cell. Null is none.</summary>
internal static class Geometries
{
    public static string? ToText(Geometry? geometry) =>
        geometry is null
            ? null
            : WellKnownText.Write(
                geometry.GeometryType,
                [
                    .. Enumerable
                        .Range(0, geometry.NumGeometries)
                        .Select(part => geometry.GetGeometryN(part).Coordinates)
                        .Select(part => part.Select(point => new Vertex(point.X, point.Y, point.Z)).ToList()),
                ]
            );

    public static string? FromGeoJson(JsonElement geometry) =>
        FromArrays(geometry.Get("type").Text(), geometry.Get("coordinates"), hasHeights: true);

    /// <param name="hasHeights">False where a vertex's third number is a measure along the line.</param>
    public static string? FromArcGis(JsonElement geometry, bool hasHeights)
    {
        if (geometry.Get("x").Number() is { } x && geometry.Get("y").Number() is { } y)
        {
            return WellKnownText.Write(
                "Point",
                [
                    [new(x, y)],
                ]
            );
        }

        return FromArrays("LineString", geometry.Get("paths"), hasHeights)
            ?? FromArrays("Polygon", geometry.Get("rings"), hasHeights)
            ?? FromArrays("MultiPoint", geometry.Get("points"), hasHeights);
    }

    private static string? FromArrays(string kind, JsonElement arrays, bool hasHeights)
    {
        List<List<Vertex>> parts =
        [
            [],
        ];
        Gather(arrays);
        return WellKnownText.Write(kind, parts);

        void Gather(JsonElement array)
        {
            if (array.Items().Take(3).Select(Json.Number).ToArray() is [{ } x, { } y, .. var rest])
            {
                parts[^1].Add(new(x, y, hasHeights && rest is [{ } z] ? z : double.NaN));
                return;
            }

            parts.Add([]);
            foreach (var inner in array.Items())
            {
                Gather(inner);
            }
        }
    }
}
