using RiskPipeline.Ingest.Files;

namespace RiskPipeline.Ingest.Grids;

/// <summary>The files that providers and GIS programs put beside a grid.</summary>
internal static class GridSideFiles
{
    /// <summary>Each follows the grid's name, with or without the grid's own extension.</summary>
    private const string Endings = "tfw|tifw|wld|prj|ovr|msk|msk.ovr|hdr|aux|aux.xml|ovr.aux.xml|rrd|vat.dbf|vat.cpg";

    /// <summary>The files less the grids' side files. A .vrt only lists tiles, which are found without it.</summary>
    public static List<FoundFile> Without(List<FoundFile> files, List<FoundFile> grids)
    {
        var sides = grids
            .SelectMany(grid => new[] { grid.Path, Path.ChangeExtension(grid.Path, null) })
            .SelectMany(stem => Endings.Split('|').Select(ending => $"{stem}.{ending}"))
            .Concat(grids.Select(grid => $"{grid.Path}.xml"))
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        bool IsTileList(FoundFile file) =>
            grids.Count > 0 && file.Path.EndsWith(".vrt", StringComparison.OrdinalIgnoreCase);
        return files.FindAll(file => !sides.Contains(file.Path) && !IsTileList(file));
    }
}
