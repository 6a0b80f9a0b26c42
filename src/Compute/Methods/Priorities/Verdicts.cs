namespace RiskPipeline.Compute.Methods.Priorities;

/// <summary>The least action and the risk class of a priority and its reason. Prices may choose other work.</summary>
internal static class Verdicts
{
    /// <summary>See <see cref="Verdict.Edition"/>.</summary>
    public const byte Edition = 2;

    public static Verdict Of(Priority priority, Reason reason, in Evidence culvert)
    {
        var remedy = LeastRemedy(reason, culvert);
        var riskClass = Classify(priority, remedy, culvert);
        return new Verdict(priority, reason, remedy, riskClass)
        {
            Edition = Edition,
            TrialYr = reason == Reason.OtherFloodFails ? culvert.OtherFloodYr : null,
        };
    }

    /// <summary>Priority 3 for a culvert that breaks no rule, but is expected to lose much.</summary>
    public static Verdict Costly(Verdict passed, in Evidence culvert) =>
        new(
            Priority.Plan,
            Reason.CostlyLoss,
            passed.Remedy == Remedy.None ? Remedy.Inspect : passed.Remedy,
            culvert.IsAssessed ? RiskClass.Tolerable : null
        )
        {
            Edition = Edition,
        };

    /// <summary>Whether it is blocked enough to be cleaned at once, whatever is to follow.</summary>
    public static bool NeedsCleaning(Crossing crossing, PrioritySettings limits) =>
        !crossing.IsCollapsed
        && (crossing.BlockedPct > limits.MostBlockagePct || crossing.Obstruction >= Obstruction.Moderate);

    private static Remedy LeastRemedy(Reason reason, in Evidence culvert)
    {
        var crossing = culvert.Crossing;
        if (culvert.Figures.IsUndersized || crossing.IsCollapsed)
        {
            return Remedy.Replace;
        }

        if (crossing.IsInWorstCondition || culvert.GateStaysOpen)
        {
            return Remedy.Repair;
        }

        return reason switch
        {
            // The clean culvert passes, or may: the blockage is what fails it.
            Reason.FullyBlocked or Reason.AlmostShut or Reason.Blocked => Remedy.Clean,
            Reason.Obstructed or Reason.PartlyObstructed => Remedy.Clean,
            Reason.OvertopsToday or Reason.FailsOftenToday or Reason.FailsToday or Reason.FailsInDesign => Remedy.Clean,
            Reason.CostlyToWait when culvert.IsTooOften(culvert.Design.ReturnPeriodFloodYr) => Remedy.Clean,

            Reason.CostlyToWait or Reason.LittleTolerance => Remedy.Protect,

            Reason.FailedBefore or Reason.WashedOut => culvert.HasFigures ? Remedy.Protect : Remedy.Survey,
            Reason.CannotBeAssessed or Reason.RecordHasError or Reason.GateUnchecked => Remedy.Survey,
            Reason.FloodTableTooShort or Reason.AreaIsLowerBound or Reason.StreamMayBeMissed => Remedy.Survey,
            Reason.FailsWithLargestArea or Reason.FailsAtWorst or Reason.FailsInCloudburst => Remedy.Survey,
            Reason.NifsOutsideNorway or Reason.PositionUnconfirmed or Reason.ExposedAndUnassessed => Remedy.Survey,

            Reason.Passes or Reason.PassesUninspected => Remedy.None,
            _ => Remedy.Inspect,
        };
    }

    private static RiskClass? Classify(Priority priority, Remedy remedy, in Evidence culvert)
    {
        var missesCriterionToday = culvert.IsTooOften(culvert.Today.ReturnPeriodFloodYr);
        if (
            priority == Priority.ActNow
            || missesCriterionToday
            || culvert.Crossing.HasFailed
            || remedy is Remedy.Repair or Remedy.Replace
        )
        {
            return RiskClass.Unacceptable;
        }

        // Cleaning an unassessed culvert may not be enough, so its class is unknown.
        if (remedy == Remedy.Survey || !culvert.IsAssessed)
        {
            return null;
        }

        return remedy == Remedy.None ? RiskClass.Acceptable : RiskClass.Tolerable;
    }
}
