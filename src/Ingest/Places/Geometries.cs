using System.Text.Json;
using NetTopologySuite.Geometries;
using RiskPipeline.Ingest.Files;

namespace RiskPipeline.Ingest.Places;

/// <summary>
/// Reduces a geometry to its kind and its extent, in the manner of well-known text, which is all that a position needs.
/// </summary>
internal static class Geometries
{
    public static string? Outline(Geometry? geometry) =>
        geometry is null ? null : Outline(geometry.GeometryType, geometry.EnvelopeInternal);

    public static string? Outline(JsonElement geoJson)
    {
        var extent = new Envelope();
        Include(geoJson.Get("coordinates"), extent);
        return Outline(geoJson.Get("type").Text(), extent);
    }

    public static string? Outline(string kind, Envelope extent) =>
        extent.IsNull
            ? null
            : FormattableString.Invariant($"{kind} ({extent.MinX} {extent.MinY}, {extent.MaxX} {extent.MaxY})");

    private static void Include(JsonElement coordinates, Envelope extent)
    {
        if (coordinates.Items().Take(2).Select(Json.Number).ToArray() is [{ } x, { } y])
        {
            extent.ExpandToInclude(x, y);
            return;
        }

        foreach (var part in coordinates.Items())
        {
            Include(part, extent);
        }
    }
}
