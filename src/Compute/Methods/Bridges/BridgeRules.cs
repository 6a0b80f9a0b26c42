using RiskPipeline.Compute.Methods.Measures;
using RiskPipeline.Compute.Methods.Priorities;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>
/// The manual's priority table for bridges. Every rule that holds is listed, and the most urgent decides. A figure that
/// could not be found is null, and is below no limit.
/// </summary>
/// <param name="debrisPct">The most that debris can block, where there are hydraulics.</param>
internal sealed class BridgeRules(Evidence evidence, BridgeResult result, double? debrisPct, MethodSettings settings)
{
    private readonly Crossing crossing = evidence.Crossing;
    private readonly PrioritySettings limits = settings.Priority;

    private CulvertRecord Record => crossing.Record;

    private double UrgentYr => crossing.AcceptedYr * limits.UrgentPct / 100;

    private BridgeScenario? Today => result.Scenarios.ElementAtOrDefault(0);

    private BridgeScenario? Design => result.Scenarios.ElementAtOrDefault(crossing.DesignIndex);

    private Remedy ForWaterLevel =>
        evidence.Figures.IsUndersized || crossing.BlockedPct == 0 ? Remedy.Replace : Remedy.Clean;

    public Ruling Decide()
    {
        IEnumerable<Ruling> rulings = [.. ByDamage(), .. ByWaterLevel(), .. ByLoss(), .. ByDoubt(), .. ByGaps()];

        // A code is evidence, and goes before an estimate of the same urgency. It goes after a plain lack of data.
        var coded = new InventoryCodes(Record, settings.Bridges.Codes).Rulings().ToList();
        var urgentCodes = coded.Where(ruling =>
            ruling.Priority < Priority.Survey || ruling.Reason == BridgeReason.CodedUnevaluated
        );
        return urgentCodes.Concat(rulings).Concat(coded).MinBy(ruling => ruling.Priority)
            ?? new Ruling(Priority.Ok, BridgeReason.Passes, Remedy.None);
    }

    /// <summary>Priority 3 for a bridge that breaks no rule, but is expected to lose much.</summary>
    public static Ruling Costly(Ruling passed, Measure[] measures)
    {
        var visit = passed.Remedy is Remedy.Clean or Remedy.Survey ? passed.Remedy : Remedy.Inspect;
        var action = MeasureAnalysis.BestPaying(measures)?.Kind.AsAction() ?? visit;
        return new(Priority.Plan, BridgeReason.CostlyLoss, action);
    }

    /// <summary>The verdict for a ruling on a crossing of either kind.</summary>
    public static Verdict VerdictOf(Ruling ruling, bool isAssessed)
    {
        var reason = ruling.Reason switch
        {
            BridgeReason.Collapsed => Reason.Collapsed,
            BridgeReason.CostlyLoss => Reason.CostlyLoss,
            _ => Reason.Bridge,
        };
        return new Verdict(ruling.Priority, reason, ruling.Remedy, Classify(ruling, isAssessed))
        {
            Edition = Verdicts.Edition,
        };
    }

    private static RiskClass? Classify(Ruling ruling, bool isAssessed)
    {
        var missesCriterionToday =
            ruling.Priority <= Priority.ActSoon
            && ruling.Reason is not (BridgeReason.Blocked or BridgeReason.Obstructed or BridgeReason.CapacityProblem);
        var isOvertopped = ruling is { Reason: BridgeReason.CodedOvertopping, Priority: <= Priority.Plan };
        var needsWorks = ruling.Remedy >= Remedy.Repair && ruling.Reason != BridgeReason.CostlyLoss;
        if (ruling.Priority == Priority.ActNow || missesCriterionToday || isOvertopped || needsWorks)
        {
            return RiskClass.Unacceptable;
        }

        if (ruling.Remedy == Remedy.Survey || !isAssessed)
        {
            return null;
        }

        return ruling.Remedy == Remedy.None ? RiskClass.Acceptable : RiskClass.Tolerable;
    }

    private IEnumerable<Ruling> ByDamage()
    {
        if (crossing.IsCollapsed)
        {
            yield return new(Priority.ActNow, BridgeReason.Collapsed, Remedy.Replace);
        }

        if (crossing.BlockedPct >= limits.ShutPct)
        {
            yield return new(Priority.ActNow, BridgeReason.Blocked, Remedy.Clean);
        }

        if (Record.Number(BridgeColumns.ScourDamage) == 1)
        {
            yield return new(Priority.ActSoon, BridgeReason.ScourDamage, Remedy.Repair);
        }

        if (crossing.IsInWorstCondition)
        {
            yield return new(Priority.ActSoon, BridgeReason.WorstCondition, Remedy.Repair);
        }
    }

    private IEnumerable<Ruling> ByWaterLevel()
    {
        if (evidence.IsTooOften(Today?.OvertoppingYr))
        {
            yield return new(Priority.ActNow, BridgeReason.OvertopsToday, ForWaterLevel);
        }

        // Water under the soffit does no harm, however often it comes: the freeboard is a margin.
        if (evidence.IsTooOften(Today?.FreeboardYr))
        {
            var priority = Today?.SoffitYr < UrgentYr ? Priority.ActNow : Priority.ActSoon;
            yield return new(priority, BridgeReason.LacksFreeboardToday, ForWaterLevel);
        }

        if (crossing.BlockedPct > limits.MostBlockagePct)
        {
            yield return new(Priority.ActSoon, BridgeReason.Blocked, Remedy.Clean);
        }

        if (crossing.Obstruction >= Obstruction.Moderate)
        {
            var priority = crossing.Obstruction == Obstruction.Severe ? Priority.ActSoon : Priority.Watch;
            yield return new(priority, BridgeReason.Obstructed, Remedy.Clean);
        }

        if (crossing.HasFailed)
        {
            var priority = evidence.InspectionDue == InspectionDue.WashedOut ? Priority.ActNow : Priority.ActSoon;
            yield return new(priority, BridgeReason.CapacityProblem, Today is null ? Remedy.Survey : Remedy.Inspect);
        }

        if (evidence.IsTooOften(evidence.Design.ReturnPeriodFloodYr))
        {
            yield return new(Priority.Plan, BridgeReason.FailsInDesign, ForWaterLevel);
        }
    }

    private IEnumerable<Ruling> ByLoss()
    {
        if (Today is not { } today || Design is not { } design)
        {
            yield break;
        }

        if (today.LostProbability > 1 / crossing.AcceptedYr)
        {
            // With no foundation or no age the probability is an upper one, which does not make it priority 1.
            var isBestEstimate =
                BridgeResolver.HasKnownFoundation(Record) && !result.Caveats.HasFlag(BridgeCaveats.AgeUnknown);
            var isUrgent = (isBestEstimate ? today.LostProbability : today.DeckProbability) * UrgentYr > 1;
            yield return new(isUrgent ? Priority.ActNow : Priority.ActSoon, BridgeReason.LostToday, ForLoss(today));
        }

        if (design.LostProbability > 1 / crossing.AcceptedYr)
        {
            yield return new(Priority.Plan, BridgeReason.LostInDesign, ForLoss(design));
        }

        if (Math.Max(today.Accepted.ScourM, design.Accepted.ScourM) > result.FoundationDepthM)
        {
            yield return new(Priority.Watch, BridgeReason.ScourReachesFoundation, ForScour(Remedy.Inspect));
        }
    }

    private Remedy ForLoss(BridgeScenario scenario) =>
        scenario.DeckProbability > scenario.ScourProbability ? Remedy.Repair : ForScour(Remedy.Repair);

    private Remedy ForScour(Remedy whereProtected)
    {
        if (!BridgeResolver.HasKnownFoundation(Record))
        {
            return Remedy.Survey;
        }

        return BridgeResolver.IsProtected(Record) ? whereProtected : Remedy.Protect;
    }

    private IEnumerable<Ruling> ByDoubt()
    {
        if (crossing.ConditionGrade == 2)
        {
            yield return new(Priority.Watch, BridgeReason.NeedsRepair, Remedy.Inspect);
        }

        if (evidence.IsExposed && evidence.Design.AcceptableBlockageFloodPct < debrisPct)
        {
            yield return new(Priority.Watch, BridgeReason.Exposed, Remedy.Inspect);
        }

        if (evidence.IsTooOften(evidence.OtherFloodYr))
        {
            yield return new(Priority.Watch, BridgeReason.OtherFloodFails, Remedy.Inspect);
        }

        if (evidence.IsTooOften(evidence.Today.ReturnPeriodFloodLowYr))
        {
            yield return new(Priority.Watch, BridgeReason.BandReachesCriterion, Remedy.Inspect);
        }

        if (Today is not null && evidence.IsTooOften(evidence.ClosureYr))
        {
            yield return new(Priority.Watch, BridgeReason.ClosureTooLikely, Remedy.Inspect);
        }
    }

    private IEnumerable<Ruling> ByGaps()
    {
        if (result.Caveats.HasFlag(BridgeCaveats.WaterUnknown))
        {
            yield return new(Priority.Survey, BridgeReason.WaterUnknown, Remedy.Survey);
        }

        if (Today is null)
        {
            yield return new(Priority.Survey, BridgeReason.CannotBeAssessed, Remedy.Survey);
        }

        if (crossing.Notes.Missing.Count > 0 || !evidence.IsAssessed)
        {
            yield return new(Priority.Survey, BridgeReason.CannotPass, Remedy.Survey);
        }
    }
}
