namespace RiskPipeline.Ingest.Files;

/// <summary>A shapefile is several files with one name.</summary>
internal static partial class ShapefileParts
{
    /// <summary>The name that the parts of a shapefile share, or null for another file.</summary>
    public static string? StemOf(string name) =>
        Ending().Match(name) is { Success: true } ending ? name[..ending.Index] : null;

    /// <summary>Another part of the shapefile that a path belongs to, if it exists.</summary>
    public static string? Find(string path, string ending) =>
        StemOf(path) is { } stem
            ? new[] { stem + ending, stem + ending.ToUpperInvariant() }.FirstOrDefault(File.Exists)
            : null;

    [GeneratedRegex(@"\.(shp|dbf|shx|prj|cpg|sbn|sbx|qix|qmd|shp\.xml)\z", RegexOptions.IgnoreCase)]
    private static partial Regex Ending();
}
