namespace RiskPipeline.Compute.Methods.Priorities;

/// <summary>
/// A road that flooded every other year would be known for it. Where only a derived catchment says so, the catchment
/// or the size is more likely wrong, and must be checked before money is spent.
/// </summary>
internal sealed class Plausibility(MethodSettings settings)
{
    /// <summary>The return period of annual maxima for one flood in two years on average (Langbein 1949).</summary>
    private static readonly double NoticedYr = 1 / (1 - Math.Exp(-0.5));

    /// <summary>The verdict with its priority, and the check for its action. Null for a believable culvert.</summary>
    public Verdict? Doubt(Verdict verdict, Crossing crossing)
    {
        if (verdict.Priority > Priority.ActSoon || !RestsOnDerivedCatchment(crossing) || IsConfirmed(crossing))
        {
            return null;
        }

        if (CleanOvertoppingYr(crossing) is not { } years || years >= NoticedYr)
        {
            return null;
        }

        crossing.Notes.Miss(FloodColumns.AreaKm2);
        return verdict with
        {
            Reason = Reason.TooBadToBeTrue,
            Remedy = Verdicts.NeedsCleaning(crossing, settings.Priority) ? Remedy.Clean : Remedy.Inspect,
            TrialYr = years,
        };
    }

    private static bool RestsOnDerivedCatchment(Crossing crossing) =>
        crossing.Today is { Method: not FloodMethod.Quantiles }
        && crossing.Record.Find(FloodColumns.AreaKm2)?.Origin == Origin.Derived;

    private static bool IsConfirmed(Crossing crossing) =>
        crossing.IsCollapsed
        || crossing.History.Chances.Ponding > 0
        || crossing.Record.Number(FloodColumns.CatchmentChecked) > 0;

    /// <summary>Over the road itself. An unknown cover is the one that a loss would assume.</summary>
    private double? CleanOvertoppingYr(Crossing crossing)
    {
        if (
            crossing is not { Culvert: { } culvert, Capacity: { } capacity, Today: { } today, InflowM3s: { } inflowM3s }
        )
        {
            return null;
        }

        var roadM = culvert.CrestM ?? culvert.Tallest.HeightM + settings.Economy.Assumed.CoverM;
        return today.ReturnPeriodYr(capacity.FlowM3s(roadM, Blockage.Clean) + (crossing.ReliefM3s ?? 0) - inflowM3s);
    }
}
