using System.ComponentModel.DataAnnotations;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>The hydrologic soil groups of the curve number method, from sand to clay.</summary>
public enum SoilGroup
{
    A,
    B,
    C,
    D,
}

/// <summary>The <c>[floods.land_cover]</c> settings: what each class of land cover does to a flood.</summary>
public sealed record LandCoverTable
{
    // The curve numbers, for soil groups A to D, are the WorldCover defaults of the QGIS Curve Number Generator. The
    // coefficients lie within NVE's range, from 0.1 for vegetation to 0.9 for towns and bare rock.
    // Neither is a standard.
    private static readonly Dictionary<string, (double Coefficient, double[] CurveNumbers)> Defaults = new()
    {
        ["forest"] = (0.3, [36, 60, 73, 79]),
        ["shrub"] = (0.35, [55, 72, 81, 86]),
        ["grass"] = (0.35, [49, 69, 79, 84]),
        // The NLCD row, since WorldCover's would make a field shed no more than a forest.
        ["crops"] = (0.4, [62, 74, 82, 86]),
        ["built"] = (0.8, [89, 92, 94, 95]),
        ["bare"] = (0.7, [65, 79, 87, 90]),
        ["wetland"] = (0.45, [80, 80, 80, 80]),
        ["water"] = (1, [100, 100, 100, 100]),
    };

    public SoilGroup SoilGroup { get; init; } = SoilGroup.C;

    /// <summary>By class, in place of the defaults.</summary>
    [Range(0.01, 1)]
    public IReadOnlyDictionary<string, double> RunoffCoefficient { get; init; } = new Dictionary<string, double>();

    /// <summary>By class, in place of the defaults for the soil group.</summary>
    [Range(10.0, 100)]
    public IReadOnlyDictionary<string, double> CurveNumber { get; init; } = new Dictionary<string, double>();

    public double RunoffCoefficientOf(string name) =>
        RunoffCoefficient.TryGetValue(name, out var given) ? given : Defaults[name].Coefficient;

    public double CurveNumberOf(string name) =>
        CurveNumber.TryGetValue(name, out var given) ? given : Defaults[name].CurveNumbers[(int)SoilGroup];

    public static IEnumerable<string> UnknownClasses(string setting, IEnumerable<string> names) =>
        names
            .Where(name => !Defaults.ContainsKey(name))
            .Select(name => $"{setting}: '{name}' is not one of {string.Join(", ", Defaults.Keys)}");

    public IEnumerable<string> Problems() =>
        UnknownClasses("floods.land_cover", RunoffCoefficient.Keys.Concat(CurveNumber.Keys));

    /// <summary>
    /// A scenario's change at one culvert, where some classes become others. A method with no coefficient grows as the
    /// catchment's coefficient does. A culvert whose land cover is unknown keeps the scenario's plain change.
    /// </summary>
    public FloodChange Apply(FloodChange plain, IReadOnlyDictionary<string, string> becomes, CulvertRecord record)
    {
        if (becomes.Count == 0)
        {
            return plain;
        }

        double totalPct = 0;
        double coefficientToday = 0;
        double coefficientChange = 0;
        double curveNumberChange = 0;
        foreach (var (today, column) in TerrainColumns.LandCover)
        {
            var sharePct = record.Number(column) ?? 0;
            var later = becomes.GetValueOrDefault(today, today);
            totalPct += sharePct;
            coefficientToday += sharePct * RunoffCoefficientOf(today);
            coefficientChange += sharePct * (RunoffCoefficientOf(later) - RunoffCoefficientOf(today));
            curveNumberChange += sharePct * (CurveNumberOf(later) - CurveNumberOf(today));
        }

        if (totalPct == 0)
        {
            return plain;
        }

        // Shares on record may cover only a part of the catchment. The rest is taken to stay as it is.
        var wholePct = Math.Max(100, totalPct);
        var growthPct = 100 * (coefficientChange / wholePct) / (coefficientToday / totalPct);
        return plain with
        {
            LandCoverPct = Math.Max(growthPct, -90 - plain.ClimatePct),
            RunoffCoefficientChange = coefficientChange / wholePct,
            CurveNumberChange = curveNumberChange / wholePct,
        };
    }
}
