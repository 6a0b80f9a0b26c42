namespace RiskPipeline.Ingest.Files;

/// <summary>A shapefile is several files with one name.</summary>
internal static class ShapefileParts
{
    private static readonly string[] Endings =
    [
        ".shp",
        ".dbf",
        ".shx",
        ".prj",
        ".cpg",
        ".sbn",
        ".sbx",
        ".qix",
        ".qmd",
        ".shp.xml",
    ];

    /// <summary>The name that the parts of a shapefile share, or null for another file.</summary>
    public static string? StemOf(string name) =>
        Endings.FirstOrDefault(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase)) is { } found
            ? name[..^found.Length]
            : null;
}
