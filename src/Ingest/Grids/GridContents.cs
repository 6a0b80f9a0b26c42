using RiskPipeline.Model.Geography.Grids;
using static System.FormattableString;

namespace RiskPipeline.Ingest.Grids;

/// <summary>Finds, from samples, the grids whose cells do not hold what their role says. Null is no fault.</summary>
internal static class GridContents
{
    /// <summary>Two surveys of one ground differ by decimetres.</summary>
    private const double MostDifferenceM = 1;

    /// <summary>
    /// Tiles that share less of their cells are neighbours, and a country has thousands of such pairs.
    /// </summary>
    private const double LeastSharedPart = 0.1;

    /// <summary>ArcGIS gives each sink the sum of several codes.</summary>
    private const double MostOddPart = 0.02;

    private const double MostCrossingPart = 0.002;

    /// <summary>
    /// A map of depths, or a surface with trees, passes for terrain until it is laid over the terrain.
    /// </summary>
    public static string? Disagreement(MosaicLayout layout)
    {
        Mosaic Alone(PlacedFile placed) => new(layout with { Files = [placed.File] });
        var files = new Mosaic(layout).FilesIn(layout.Geometry.Whole).ToList();
        foreach (var (one, other) in files.SelectMany((one, index) => files.Take(index).Select(other => (one, other))))
        {
            var shared = one.Window.Intersect(other.Window);
            if (shared.Cells < LeastSharedPart * Math.Min(one.Window.Cells, other.Window.Cells))
            {
                continue;
            }

            var windows = GridTile.SampleWindows(shared);
            var differencesM = windows
                .SelectMany(Alone(one).Read)
                .Zip(windows.SelectMany(Alone(other).Read), (first, second) => Math.Abs(first - second))
                .Where(float.IsFinite)
                .Order()
                .ToList();
            if (differencesM.ElementAtOrDefault(differencesM.Count / 2) is > (float)MostDifferenceM and var medianM)
            {
                var fault = Invariant($"cover the same ground, but disagree by about {medianM:0.#} m");
                return $"{one.File.Name} and {other.File.Name} {fault}. "
                    + "Name the terrain under [[grids]] in the settings, or remove the other";
            }
        }

        return null;
    }

    /// <summary>
    /// TauDEM, GRASS, SAGA and PCRaster count their directions. Whitebox has ESRI's numbers, but turned by an eighth,
    /// so that flows which meet seem to cross.
    /// </summary>
    public static string? ForeignDirections(GridTile tile)
    {
        const int Side = GridTile.SampleSide;
        var cells = tile.Sample().ToList();
        var codes = cells.FindAll(code => code is > 0 and not (247 or 255));
        var odd = codes.Count(code => code > 128 || !float.IsPow2(code) || code < 1);
        var crossings = Enumerable
            .Range(0, cells.Count - Side)
            .Count(at =>
                (at % Side < Side - 1 && (cells[at], cells[at + 1]) is (2, 8) or (128, 32))
                || (at / Side % Side < Side - 1 && (cells[at], cells[at + Side]) is (2, 128) or (8, 32))
            );
        return odd > MostOddPart * codes.Count || crossings > MostCrossingPart * codes.Count
            ? "its flow directions are not in ESRI's D8 codes, which are 1 for east, 2 for south-east and so on to 128 "
                + "for north-east. Reclassify them to those, or give the terrain itself"
            : null;
    }
}
