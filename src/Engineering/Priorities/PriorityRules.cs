using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Engineering.Blockages;
using RiskPipeline.Engineering.Crossings;
using RiskPipeline.Engineering.Embankments;
using RiskPipeline.Engineering.Embankments.Levees;
using RiskPipeline.Engineering.Inputs;

namespace RiskPipeline.Engineering.Priorities;

/// <summary>
/// The priority table. A comparison with a null result is false, so only the last rule can pass a culvert.
/// </summary>
internal static class PriorityRules
{
    /// <summary>With any of these the figures can fail a culvert, but not pass it.</summary>
    public const Caveats NeverPassing = Caveats.OutletControlUnchecked | Caveats.FloodTableTooShort;

    public static Verdict Decide(Crossing crossing, CoreResult core, FullResult? full, PrioritySettings settings)
    {
        var (hasFigures, limits) = (core.Today.ReturnPeriodFloodYr.HasValue, crossing.Notes.Caveats & NeverPassing);
        var isAssessed = hasFigures && limits == Caveats.None;
        var (priority, reason) =
            ActNow(crossing, core, settings) is { } now ? (Priority.ActNow, now)
            : ActSoon(crossing, core, full, settings) is { } soon ? (Priority.ActSoon, soon)
            : Plan(crossing, core, settings) is { } plan ? (Priority.Plan, plan)
            : Watch(crossing, core, full, isAssessed) is { } watch ? (Priority.Watch, watch)
            : !isAssessed
                ? (
                    Priority.Survey,
                    hasFigures && limits == Caveats.FloodTableTooShort
                        ? Reason.FloodTableTooShort
                        : Reason.CannotBeAssessed
                )
            : crossing.Notes.Missing.Count > 0 ? (Priority.Survey, Reason.RecordHasError)
            : full is null && LeveeChecks.IsThroughLevee(crossing.Record) ? (Priority.Survey, Reason.GateUnchecked)
            : (Priority.Ok, IsOnRecord(crossing) ? Reason.Passes : Reason.PassesUninspected);
        var remedy = LeastRemedy(crossing, core, full, reason);
        var figure =
            reason == Reason.ExposedAndUnassessed ? (int)crossing.Exposures.GetValueOrDefault() : crossing.BlockedPct;
        return new Verdict(priority, reason, remedy, Classify(remedy, isAssessed), figure);
    }

    /// <summary>
    /// The verdict on the record as it is, unless the same culvert at its best gets a more urgent one by rules 1 to 3.
    /// </summary>
    public static Verdict AtLeast(
        Verdict verdict,
        Crossing atBest,
        CoreResult core,
        FullResult? full,
        PrioritySettings settings
    )
    {
        var best = Decide(atBest, core, full, settings);
        if (best.Priority > Priority.Plan || best.Priority >= verdict.Priority)
        {
            return verdict;
        }

        var (reason, figure) = best.Reason switch
        {
            Reason.LittleTolerance => (Reason.LittleToleranceAtBest, core.Design.AcceptableBlockageFloodPct),
            Reason.FailsInDesign => (Reason.FailsAtBest, core.Design.ReturnPeriodFloodYr),
            Reason.OvertopsToday => (Reason.FailsAtBest, core.Today.ReturnPeriodExtremeYr),
            _ => (Reason.FailsAtBest, core.Today.ReturnPeriodFloodYr),
        };
        return best with
        {
            Reason = reason,
            RiskClass = Classify(best.Remedy, isAssessed: false),
            Figure = figure.GetValueOrDefault(),
        };
    }

    private static Reason? ActNow(Crossing crossing, CoreResult core, PrioritySettings settings) =>
        crossing.IsCollapsed ? Reason.Collapsed
        : crossing.BlockedPct >= 100 ? Reason.FullyBlocked
        : core.Today.ReturnPeriodExtremeYr < crossing.AcceptedYr ? Reason.OvertopsToday
        : core.Today.ReturnPeriodFloodYr < crossing.AcceptedYr * settings.UrgentPct / 100 ? Reason.FailsOftenToday
        : null;

    private static Reason? ActSoon(Crossing crossing, CoreResult core, FullResult? full, PrioritySettings settings) =>
        core.Today.ReturnPeriodFloodYr < crossing.AcceptedYr ? Reason.FailsToday
        : crossing.BlockedPct > settings.MostBlockagePct ? Reason.Blocked
        : crossing.IsInWorstCondition ? Reason.WorstCondition
        : crossing.HasCapacityProblem ? Reason.CapacityProblem
        : Fails(full, CheckKind.NonClosure) ? Reason.GateStaysOpen
        : null;

    private static Reason? Plan(Crossing crossing, CoreResult core, PrioritySettings settings) =>
        core.Design.ReturnPeriodFloodYr < crossing.AcceptedYr ? Reason.FailsInDesign
        : core.Design.AcceptableBlockageFloodPct < settings.LeastAcceptableBlockagePct ? Reason.LittleTolerance
        : null;

    private static Reason? Watch(Crossing crossing, CoreResult core, FullResult? full, bool isAssessed) =>
        core.NeedsAttention != Mechanisms.None ? Reason.Exposed
        : core.Today.ReturnPeriodFloodLowYr < crossing.AcceptedYr ? Reason.BandReachesCriterion
        : full?.Failure?.AnnualProbability > 1 / crossing.AcceptedYr ? Reason.FailureTooLikely
        : full?.CrossCheck is { Fails: true } ? Reason.CrossCheckFails
        : Fails(full, null) ? Reason.CheckFails
        : !isAssessed && crossing.Exposures > Mechanisms.None ? Reason.ExposedAndUnassessed
        : null;

    private static bool Fails(FullResult? full, CheckKind? kind)
    {
        foreach (var check in full?.Checks ?? [])
        {
            if (check.Verdict == CheckVerdict.Fail && (kind is null || check.Kind == kind))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsOnRecord(Crossing crossing) =>
        crossing.Exposures.HasValue || crossing.Record.Has(CoreColumns.Inspected);

    private static Remedy LeastRemedy(Crossing crossing, CoreResult core, FullResult? full, Reason reason) =>
        reason switch
        {
            _ when core.IsUndersized => Remedy.Replace,
            _ when crossing.IsCollapsed || crossing.IsInWorstCondition || Fails(full, CheckKind.NonClosure) =>
                Remedy.Repair,

            // The clean culvert passes, or may: the blockage is what fails it.
            Reason.FullyBlocked
            or Reason.OvertopsToday
            or Reason.FailsOftenToday
            or Reason.FailsToday
            or Reason.Blocked
            or Reason.FailsInDesign => Remedy.Clean,
            Reason.LittleTolerance or Reason.Exposed => Remedy.Protect,
            Reason.CheckFails when Fails(full, CheckKind.OutletScour) => Remedy.Protect,
            Reason.CapacityProblem when core.Today.ReturnPeriodFloodYr is null => Remedy.Survey,
            Reason.ExposedAndUnassessed
            or Reason.CannotBeAssessed
            or Reason.RecordHasError
            or Reason.GateUnchecked
            or Reason.FloodTableTooShort => Remedy.Survey,
            Reason.Passes or Reason.PassesUninspected => Remedy.None,
            _ => Remedy.Inspect,
        };

    // Cleaning an unassessed culvert may not be enough, so its class is unknown.
    private static RiskClass? Classify(Remedy remedy, bool isAssessed) =>
        remedy switch
        {
            Remedy.Repair or Remedy.Replace => RiskClass.Unacceptable,
            _ when remedy == Remedy.Survey || !isAssessed => null,
            Remedy.None => RiskClass.Acceptable,
            _ => RiskClass.Tolerable,
        };
}
