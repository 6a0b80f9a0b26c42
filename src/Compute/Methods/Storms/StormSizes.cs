using System.Collections.Concurrent;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Compute.Methods.Storms;

/// <summary>How large a storm is in a catchment's own terms: a share of its flood of some return period.</summary>
internal readonly record struct StormSize(double ReturnPeriodYr, double Share = 1, DateTimeOffset? StartsAt = null)
{
    /// <summary>Rises with the flood.</summary>
    public double Order => ReturnPeriodYr * Share;

    public double FloodM3s(IFloodCurve floods) => Share * floods.FloodM3s(ReturnPeriodYr);
}

/// <summary>Gives a flood the return period of the rain that causes it. Safe to share between threads.</summary>
internal sealed class StormSizes(FloodSettings settings)
{
    private const double CommonYr = 2;
    private const double RarestYr = 100_000;
    private const double DayH = 24;

    /// <summary>
    /// Long rain soaks the ground and hourly forecasts hide cloudbursts, so these can withhold a pass.
    /// </summary>
    private static readonly double[] LongerSpellsH = [3, 6, 12, DayH];

    private readonly FloodMethods methods = new(settings);

    // A forecast serves thousands of culverts, most of them with the same few times of concentration.
    private readonly ConcurrentDictionary<(IReadOnlyList<RainPeriod>, double, bool), RainSpell[]> spells = [];

    /// <summary>Null where it is rain, and the culvert has no rainfall table for it.</summary>
    public (StormSize Expected, StormSize AtWorst)? Of(StormPart part, CulvertRecord record)
    {
        if (part.ReturnPeriodYr is { } years)
        {
            return (new(years), new(years));
        }

        var timeH = ConcentrationH(record);
        if (Rarest(part, record, [timeH], atMost: false) is not { } expected)
        {
            return null;
        }

        var worst = Rarest(part, record, [timeH, .. LongerSpellsH.Where(spellH => spellH > timeH)], atMost: true);
        return (expected, worst ?? expected);
    }

    /// <summary>Below the two-year rain, a flood is in proportion to its rain, so that a dry day gives none.</summary>
    private static StormSize SizeOf(double rainMm, QuantileCurve rainsMm) =>
        rainsMm.ValueAt(CommonYr) is var commonMm && rainMm < commonMm
            ? new(CommonYr, rainMm / commonMm)
            : new(Math.Min(rainsMm.YearsAt(rainMm), RarestYr));

    /// <summary>Down to whole tenths of an hour, which leaves a spell no less intense.</summary>
    private double ConcentrationH(CulvertRecord record)
    {
        var timeH = ConcentrationTime.Hours(record, settings.ConcentrationFormula, new Notes())
            ?? ConcentrationTime.ByAreaH(record.Number(FloodColumns.AreaKm2) ?? 0);
        return Math.Floor(10 * timeH) / 10;
    }

    private StormSize? Rarest(StormPart part, CulvertRecord record, double[] spellsH, bool atMost)
    {
        var station = methods.Station(record);
        StormSize? rarest = null;
        foreach (var spell in spellsH.SelectMany(spellH => Wettest(part, spellH, atMost)))
        {
            if (RainsMm(station, record, spell.DurationH) is not { } rainsMm)
            {
                continue;
            }

            var size = SizeOf(spell.RainMm, rainsMm) with { StartsAt = part.Forecast is null ? null : spell.Start };
            rarest = rarest?.Order >= size.Order ? rarest : size;
        }

        return rarest;
    }

    private RainSpell[] Wettest(StormPart part, double leastH, bool atMost) =>
        part.Forecast is { } periods
            ? spells.GetOrAdd((periods, leastH, atMost), _ => [.. RainSpells.Wettest(periods, leastH, atMost)])
            : [new(default, Math.Max(part.DurationH.GetValueOrDefault(), leastH), part.RainMm.GetValueOrDefault())];

    /// <summary>Null beyond the table's longest duration, whose intensity would make long rain seem common.</summary>
    private static QuantileCurve? RainsMm(IdfCurves? station, CulvertRecord record, double durationH)
    {
        if (station is not null && !station.EndsBefore(durationH))
        {
            return QuantileCurve.Through(station.DepthsMm(durationH));
        }

        if (durationH > DayH || OwnFloods.Read(record, FloodColumns.RainfallsMm, new Notes()) is not { } daily)
        {
            return null;
        }

        // A fit to the wettest share of a day's rain in the type II storm of TR-55 (NRCS 1986).
        var share = Math.Pow(Math.Max(durationH, 1) / DayH, 0.25) * Math.Pow(Math.Min(durationH, 1), 0.4);
        return QuantileCurve.Through(Array.ConvertAll(daily, rain => rain.Times(share)));
    }
}
