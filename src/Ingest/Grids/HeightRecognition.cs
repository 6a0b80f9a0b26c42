using RiskPipeline.Model.Geography.Grids;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Grids;

/// <summary>Tells a terrain model from the other grids that may lie among a run's inputs.</summary>
internal static partial class HeightRecognition
{
    /// <summary>
    /// Maps of runoff and rain have cells of a kilometre, and no culvert's catchment can be traced on those.
    /// </summary>
    private const double CoarsestCellM = 100;
    private const double HighestGroundFt = 30_000;

    /// <summary>Whole metres of a flat tile take few values too, but they follow one another.</summary>
    private const double LeastShareOfSteps = 0.9;

    private static readonly Phrase NameIt = new(
        "To use it, give its role under [[grids]] in the settings",
        "Oppgi rollen under [[grids]] i innstillingene for å bruke filen"
    );

    /// <summary>Null where the grid holds heights.</summary>
    public static Phrase? WhyNotHeights(GridTile tile)
    {
        var header = tile.Header;
        if (header.Bands > 1)
        {
            return header.BitsPerCell > 8
                ? Say(
                    $"it has {header.Bands} bands. If one holds heights, pick it, as gdal_translate -b 1 does",
                    $"filen har {header.Bands} bånd. Hvis ett har høyder, hent det ut med gdal_translate -b 1"
                )
                : new Phrase("it is a picture, and not a grid of heights", "filen er et bilde, ikke et høyderaster");
        }

        if (header.Geometry is not { } geometry)
        {
            return new Phrase(
                "it is a picture, or a grid whose world file (.tfw) is missing",
                "filen er et bilde, eller et raster som mangler georefereringsfil (.tfw)"
            );
        }

        if (header.HasColourTable || header.BitsPerCell <= 8)
        {
            return Say(
                $"it is a picture or a grid of classes, and not of heights. {NameIt}",
                $"filen er et bilde eller et raster med klasser, ikke høyder. {NameIt}"
            );
        }

        if (OtherSubject().Match(Path.GetFileName(tile.Name)) is { Success: true } subject)
        {
            return Say(
                $"'{subject.Value}' in its name says that it is not a terrain model. {NameIt}",
                $"«{subject.Value}» i filnavnet tyder på at dette ikke er en terrengmodell. {NameIt}"
            );
        }

        if (
            header.System is { } system
            && CellSizes.InRow(geometry, system, geometry.Height / 2).HeightM > CoarsestCellM
        )
        {
            return Say(
                $"its cells are larger than {CoarsestCellM} m, which is too coarse for terrain. {NameIt}",
                $"cellene er større enn {CoarsestCellM} m, og det er for grovt for terreng. {NameIt}"
            );
        }

        // A grid that cannot be decoded stops the run with its own message.
        return header.Problem is null ? WhyNotHeights(tile.Sample()) : null;
    }

    private static Phrase? WhyNotHeights(IEnumerable<float> sample)
    {
        var values = sample.Where(value => value is not (0 or float.NaN)).Distinct().Order().ToList();
        if (values.Count < 2)
        {
            // A tile of sea or of one lake.
            return null;
        }

        // The very largest may be an undeclared marker for no data.
        if (values[^2] > HighestGroundFt)
        {
            return Say(
                $"its values are too large for heights in metres or feet. {NameIt}",
                $"verdiene er for store til å være høyder i meter eller fot. {NameIt}"
            );
        }

        if (!values.TrueForAll(float.IsInteger))
        {
            return null;
        }

        var steps = values.Zip(values.Skip(1)).Count(pair => pair.Second - pair.First == 1);
        var isClasses = values.Count < 100 && values[^1] < 1000 && steps < LeastShareOfSteps * (values.Count - 1);
        return isClasses
            ? Say(
                $"its few whole numbers are classes or directions, and not heights. {NameIt}",
                $"de få heltallene er klasser eller retninger, ikke høyder. {NameIt}"
            )
            : null;
    }

    /// <summary>Grids made from a terrain model look like one. DOM and DSM are surfaces with trees and roofs.</summary>
    [GeneratedRegex(
        "(?<![a-zæøå])(slope|helning|aspect|hillshade|skygge|flow_?(dir|acc)[a-z]*|fdr|fac|"
            + "runoff|avrenning|rain|nedbør|depths?|(vann)?dybde|vanndyp|velocity|"
            + "curve_?n[a-z]*|land_?cover|worldcover|nlcd|ar50?|n?dsm|n?dom|chm)(?![a-zæøå])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OtherSubject();
}
