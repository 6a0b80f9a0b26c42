using System.Text.RegularExpressions;
using RiskPipeline.Geography.Grids;

namespace RiskPipeline.Ingest.Grids;

/// <summary>Tells a terrain model from the other grids that may lie among a run's inputs.</summary>
internal static partial class HeightRecognition
{
    private const string NameIt = "To use it, give its role under [[grids]] in the settings";

    /// <summary>
    /// Maps of runoff and rain have cells of a kilometre, and no culvert's catchment can be traced on those.
    /// </summary>
    private const double CoarsestCellM = 100;
    private const double HighestGroundFt = 30_000;

    /// <summary>Whole metres of a flat tile take few values too, but they follow one another.</summary>
    private const double LeastShareOfSteps = 0.9;

    /// <summary>Null where the grid holds heights.</summary>
    public static string? WhyNotHeights(GridTile tile)
    {
        var header = tile.Header;
        if (header.Bands > 1 || header.Geometry is not { } geometry)
        {
            return header.Bands > 1
                ? "it is a picture, and not a grid of heights"
                : "it is a picture, or a grid whose world file (.tfw) is missing";
        }

        if (header.HasColourTable || header.BitsPerCell <= 8)
        {
            return $"it is a picture or a grid of classes, and not of heights. {NameIt}";
        }

        if (OtherSubject().Match(Path.GetFileName(tile.Name)) is { Success: true } subject)
        {
            return $"'{subject.Value}' in its name says that it is not a terrain model. {NameIt}";
        }

        if (
            header.System is { } system
            && CellSizes.InRow(geometry, system, geometry.Height / 2).HeightM > CoarsestCellM
        )
        {
            return $"its cells are larger than {CoarsestCellM} m, which is too coarse for terrain. {NameIt}";
        }

        // A grid that cannot be decoded stops the run with its own message.
        return header.Problem is null ? WhyNotHeights(tile.Sample()) : null;
    }

    private static string? WhyNotHeights(List<float> sample)
    {
        var values = sample.Where(value => value != 0).Distinct().Order().ToList();
        if (values.Count < 2)
        {
            // A tile of sea or of one lake.
            return null;
        }

        // The very largest may be an undeclared marker for no data.
        if (values[^2] > HighestGroundFt)
        {
            return $"its values are too large for heights in metres or feet. {NameIt}";
        }

        if (!values.TrueForAll(float.IsInteger))
        {
            return null;
        }

        var steps = values.Zip(values.Skip(1)).Count(pair => pair.Second - pair.First == 1);
        var isClasses = values.Count < 100 && values[^1] < 1000 && steps < LeastShareOfSteps * (values.Count - 1);
        return isClasses ? $"its few whole numbers are classes or directions, and not heights. {NameIt}" : null;
    }

    /// <summary>Grids made from a terrain model look like one. DOM and DSM are surfaces with trees and roofs.</summary>
    [GeneratedRegex(
        "(?<![a-zæøå])(slope|helning|aspect|hillshade|skygge|flow_?(dir|acc)[a-z]*|fdr|fac|"
            + "runoff|avrenning|rain|nedbør|"
            + "curve_?n[a-z]*|land_?cover|worldcover|nlcd|ar50?|n?dsm|n?dom|chm)(?![a-zæøå])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex OtherSubject();
}
