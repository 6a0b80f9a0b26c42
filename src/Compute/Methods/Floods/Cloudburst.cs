using static RiskPipeline.Model.Inputs.FloodColumns;

namespace RiskPipeline.Compute.Methods.Floods;

/// <summary>
/// The rational flood of the smallest catchments, which cloudbursts decide and on which no regional method was fitted.
/// A larger catchment floods at least as much as its part of that size.
/// </summary>
internal sealed class Cloudburst(FloodSettings settings, FloodMethods methods)
{
    private const double MostAreaKm2 = 0.2;
    private const double StandInCoefficient = 0.3;

    // An ordinary table for Scandinavia's lowlands, and from no station.
    private static readonly IdfCurves StandInRain = new([
        new(15, 10, 60),
        new(60, 10, 25),
        new(15, 200, 105),
        new(60, 200, 44),
    ]);

    /// <summary>Null unless the rain and the coefficient are both known.</summary>
    public IFloodCurve? Known(CulvertRecord record, Notes notes)
    {
        if (!methods.HasRainAndCoefficient(record) || record.Number(AreaKm2) is not { } areaKm2)
        {
            return null;
        }

        var partKm2 = Math.Min(areaKm2, MostAreaKm2);
        var part = record.With(new Entry(AreaKm2, partKm2));
        if (!ConcentrationTime.IsGiven(record))
        {
            part = part.With(
                new Entry(ConcentrationTimeH, notes.Assume(ConcentrationTimeH, ConcentrationTime.ByAreaH(partKm2)))
            );
        }

        var floods = methods.By(FloodMethod.Rational, part, notes);
        return notes.Caveats.HasFlag(Caveats.FloodTableTooShort) ? null : floods;
    }

    /// <summary>With stand-ins for what is not known, and their columns. Null where none is needed.</summary>
    public (IFloodCurve Floods, Column[] Lacking)? Assumed(CulvertRecord record)
    {
        if (record.Number(AreaKm2) is not { } areaKm2 || Known(record, new Notes()) is not null)
        {
            return null;
        }

        var partKm2 = Math.Min(areaKm2, MostAreaKm2);
        var timeH = ConcentrationTime.Hours(record, settings.ConcentrationFormula, new Notes())
            ?? ConcentrationTime.ByAreaH(partKm2);
        var station = methods.Station(record) is { } own && !own.BeginsFarAbove(timeH) ? own : null;
        var coefficient = record.Number(RunoffCoefficient);
        var method = new RationalMethod(
            partKm2,
            coefficient ?? StandInCoefficient,
            (station ?? StandInRain).IntensitiesMmH(timeH),
            settings.RaiseCoefficient
        );
        Column?[] lacking = [station is null ? IdfStation : null, coefficient is null ? RunoffCoefficient : null];
        return method.Floods() is { } floods
            ? (new TabulatedFlood(FloodMethod.Rational, floods, null), [.. lacking.OfType<Column>()])
            : null;
    }
}
