using System.Text.Json;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Places;

/// <summary>Reads the geometry of each kind of layer, and well-known text. Null is none.</summary>
internal static class Geometries
{
    private static readonly WKTReader Reader = new() { FixStructure = true };

    /// <summary>A layer's own geometry, or else the cell's text as one. Null for a broken one.</summary>
    public static Figure? In(Rows row, int index) =>
        (row.Value(index) as Figure ?? FromText(row[index])) is { IsBroken: false } figure ? figure : null;

    public static Figure? FromText(ReadOnlySpan<char> wkt)
    {
        if (wkt is not [.., ')'] || IsNested(wkt))
        {
            return null;
        }

        try
        {
            return Of(Reader.Read(wkt.ToString().Replace('\u00A0', ' ')));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The library meets a broken text with exceptions of many types.
            return null;
        }
    }

    public static Figure? Of(Geometry? geometry)
    {
        var kind = geometry?.Dimension == Dimension.Surface ? "Polygon" : geometry?.GeometryType;
        return kind is null ? null : Figure.Of(kind, [.. PartsOf(geometry!).Select(VerticesOf)]);
    }

    public static Figure? FromGeoJson(JsonElement geometry) =>
        FromArrays(geometry.Get("type").Text(), geometry.Get("coordinates"), hasHeights: true);

    /// <param name="hasHeights">False where a vertex's third number is a measure along the line.</param>
    public static Figure? FromArcGis(JsonElement geometry, bool hasHeights)
    {
        if (geometry.Get("x").Number() is { } x && geometry.Get("y").Number() is { } y)
        {
            return Figure.Of("Point", new Vertex(x, y));
        }

        return FromArrays("LineString", geometry.Get("paths"), hasHeights)
            ?? FromArrays("Polygon", geometry.Get("rings"), hasHeights)
            ?? FromArrays("MultiPoint", geometry.Get("points"), hasHeights);
    }

    private static IEnumerable<Geometry> PartsOf(Geometry geometry) =>
        geometry switch
        {
            GeometryCollection collection => collection.Geometries.SelectMany(PartsOf),
            Polygon polygon => [polygon.Shell, .. polygon.Holes],
            _ => [geometry],
        };

    private static List<Vertex> VerticesOf(Geometry part) =>
        [.. part.Coordinates.Select(point => new Vertex(point.X, point.Y, point.Z))];

    // The library goes one call deeper for each collection in a collection, with no limit.
    private static bool IsNested(ReadOnlySpan<char> wkt) =>
        wkt.IndexOf("COLLECTION", StringComparison.OrdinalIgnoreCase)
        != wkt.LastIndexOf("COLLECTION", StringComparison.OrdinalIgnoreCase);

    private static Figure? FromArrays(string kind, JsonElement arrays, bool hasHeights)
    {
        if (arrays.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null)
        {
            return null;
        }

        List<List<Vertex>> parts = [new()];
        Gather(arrays);
        return Figure.Of(kind, parts);

        void Gather(JsonElement array)
        {
            if (array.Items().Take(3).Select(Json.Number).ToArray() is [{ } x, { } y, .. var rest])
            {
                parts[^1].Add(new(x, y, hasHeights && rest is [{ } z] ? z : double.NaN));
                return;
            }

            // What is neither a vertex nor a list breaks the figure.
            parts.Add(array.ValueKind == JsonValueKind.Array ? [] : [new(double.NaN, double.NaN)]);
            foreach (var inner in array.Items())
            {
                Gather(inner);
            }
        }
    }
}
