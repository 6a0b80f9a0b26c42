using RiskPipeline.Compute.Methods.Hydraulics;

namespace RiskPipeline.Compute.Methods.Crossings;

/// <summary>Both situations' capacities, where they can be found.</summary>
internal readonly record struct Capacities(double? FloodM3s, double? ExtremeM3s)
{
    public static Capacities Of(Crossing crossing, Blockage? blockage) =>
        crossing.Capacity is { } model && blockage is { } state
            ? new(
                model.CapacityM3s(Situation.Flood, state),
                crossing.Culvert?.CoverM is null ? null : model.CapacityM3s(Situation.Extreme, state)
            )
            : default;
}

/// <summary>The method of Kalnes (2018): the return period of the flood that a culvert just passes.</summary>
internal sealed class CoreMethod(CrossingResolver resolver)
{
    /// <summary>
    /// NIFS floods are uncertain by a factor of 2 either way from 100 years up. The band takes that factor throughout.
    /// </summary>
    private const double BandFactor = 2;

    /// <param name="findsExtremeTolerance">
    /// Whether to find the acceptable blockage in the extreme situation, which is slow and which no rule reads.
    /// </param>
    public CoreResult Run(Crossing crossing, bool findsExtremeTolerance = true)
    {
        var clean = Capacities.Of(crossing, Blockage.Clean);
        var observed = crossing.Observed == Blockage.Clean ? clean : Capacities.Of(crossing, crossing.Observed);
        var forTolerance = findsExtremeTolerance ? clean : clean with { ExtremeM3s = null };
        var scenarios = crossing is { Floods: { } floods, Capacity: not null } ? new ScenarioResult[floods.Count] : [];
        for (var i = 0; i < scenarios.Length; i++)
        {
            scenarios[i] = InScenario(crossing, crossing.ForCriterion(i), forTolerance, observed);
        }

        var acceptedM3s = crossing.Today?.FloodM3s(crossing.AcceptedYr);
        var designM3s = crossing.Design?.FloodM3s(crossing.AcceptedYr);
        var cleanSpareM3s = clean.FloodM3s - crossing.InflowM3s;
        var result = new CoreResult
        {
            Scenarios = scenarios,
            DesignIndex = crossing.DesignIndex,
            FloodMethod = crossing.Today?.Method,
            CapacityFloodM3s = observed.FloodM3s,
            CapacityExtremeM3s = observed.ExtremeM3s,
            AcceptedFloodM3s = acceptedM3s,
            DesignFloodM3s = designM3s,
            CapacityRatio = designM3s > 0 ? (observed.FloodM3s - crossing.InflowM3s) / designM3s : null,
            CriticalAreaKm2 = cleanSpareM3s is { } flowM3s ? CriticalAreaKm2(crossing, flowM3s, designM3s) : null,
            NeedsAttention =
                scenarios.Length > 0 && scenarios[crossing.DesignIndex].AcceptableBlockageFloodPct is { } acceptablePct
                    ? MechanismReach.NeedingAttention(crossing.Exposures ?? Mechanisms.None, acceptablePct)
                    : Mechanisms.None,
            IsUndersized = cleanSpareM3s < designM3s || cleanSpareM3s < acceptedM3s,
        };
        Warn(crossing, result);
        return result;
    }

    /// <summary>The return periods at one state of blockage, without the acceptable blockages.</summary>
    public static ScenarioResult ReturnPeriods(Crossing crossing, IFloodCurve floods, Capacities capacities) =>
        InScenario(crossing, floods, default, capacities);

    private static ScenarioResult InScenario(
        Crossing crossing,
        IFloodCurve floods,
        Capacities clean,
        Capacities observed
    )
    {
        var model = crossing.Capacity;
        var spareM3s = observed.FloodM3s - crossing.InflowM3s;
        var requiredM3s = floods.FloodM3s(crossing.AcceptedYr) + crossing.InflowM3s;
        return new ScenarioResult
        {
            ReturnPeriodFloodYr = ReturnPeriodYr(floods, spareM3s),
            ReturnPeriodFloodLowYr = ReturnPeriodYr(floods, spareM3s / BandFactor),
            ReturnPeriodFloodHighYr = ReturnPeriodYr(floods, spareM3s * BandFactor),
            ReturnPeriodExtremeYr = ReturnPeriodYr(
                floods,
                observed.ExtremeM3s + crossing.ReliefM3s - crossing.InflowM3s
            ),
            AcceptableBlockageFloodPct = AcceptableBlockage.Pct(model, Situation.Flood, clean.FloodM3s, requiredM3s),
            AcceptableBlockageExtremePct = AcceptableBlockage.Pct(
                model,
                Situation.Extreme,
                clean.ExtremeM3s,
                requiredM3s
            ),
        };
    }

    // NaN fails every comparison with a criterion, and so would pass the culvert.
    private static double? ReturnPeriodYr(IFloodCurve floods, double? flowM3s)
    {
        double? years = flowM3s is { } flow ? floods.ReturnPeriodYr(flow) : null;
        return years is double.NaN ? throw new ArithmeticException("A result is not a number.") : years;
    }

    private static void Warn(Crossing crossing, CoreResult result)
    {
        if (crossing.Culvert is { CoverM: null })
        {
            crossing.Notes.Warn(Caveats.NoCover);
        }

        if (crossing.Today is { } today)
        {
            FloodSelection.WarnOfExtrapolation(
                today,
                crossing.AcceptedYr,
                result.Today.ReturnPeriodFloodYr,
                crossing.Notes
            );
            FloodSelection.MissLongerTable(today, crossing.AcceptedYr, crossing.Record, crossing.Notes);
        }
        else if (crossing.Record.Number(FloodColumns.AreaKm2) > result.CriticalAreaKm2)
        {
            crossing.Notes.Warn(Caveats.AreaAboveCritical);
        }
    }

    /// <summary>Null where the floods do not follow from an area, and nothing is on record for NIFS either.</summary>
    private double? CriticalAreaKm2(Crossing crossing, double flowM3s, double? designM3s)
    {
        var record = crossing.Record;
        if (crossing.Today?.Method is FloodMethod.Gauges or FloodMethod.Equations && designM3s is > 0 and var floodM3s)
        {
            return record.Number(FloodColumns.AreaKm2)
                * Math.Pow(Math.Max(flowM3s, 0) / floodM3s, 1 / NearbyGauges.AreaExponent);
        }

        if (crossing.Today is not null && !record.Has(FloodColumns.RunoffLSKm2))
        {
            return null;
        }

        return resolver.FloodSelection.CriticalAreaKm2(
            record,
            flowM3s / crossing.SafetyFactor,
            crossing.AcceptedYr,
            resolver.DesignChange(record),
            crossing.Notes
        );
    }
}
