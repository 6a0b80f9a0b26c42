using RiskPipeline.Compute.Methods.Embankments.Levees;
using RiskPipeline.Compute.Methods.History;

namespace RiskPipeline.Compute.Methods.Priorities;

/// <summary>
/// The manual's priority table: a method for each priority, and an <c>if</c> for each row. The first that holds
/// decides. <see cref="MissingValueRules"/> then tries the ends of what is unknown.
/// </summary>
internal sealed class PriorityRules(MethodSettings settings)
{
    public const Caveats AreaMayBeLarger =
        Caveats.AreaIsLowerBound | Caveats.StreamMayBeMissed | Caveats.PositionUnconfirmed;

    /// <summary>With any of these the figures can fail a culvert, but not pass it.</summary>
    public const Caveats NeverPassing =
        Caveats.OutletControlUnchecked | Caveats.FloodTableTooShort | Caveats.NifsOutsideNorway | AreaMayBeLarger;

    private readonly PrioritySettings limits = settings.Priority;

    public Verdict Decide(in Evidence culvert)
    {
        if (ActNow(culvert) is { } actNow)
        {
            return Verdicts.Of(Priority.ActNow, actNow, culvert);
        }

        if (ActSoon(culvert) is { } actSoon)
        {
            return Verdicts.Of(Priority.ActSoon, actSoon, culvert);
        }

        if (Plan(culvert) is { } plan)
        {
            return Verdicts.Of(Priority.Plan, plan, culvert);
        }

        if (Watch(culvert) is { } watch)
        {
            return Verdicts.Of(Priority.Watch, watch, culvert);
        }

        if (Survey(culvert) is { } survey)
        {
            return Verdicts.Of(Priority.Survey, survey, culvert);
        }

        return Verdicts.Of(Priority.Ok, culvert.HasBeenSeen ? Reason.Passes : Reason.PassesUninspected, culvert);
    }

    /// <summary>Last of all, so that an old inspection does not hide what a survey must collect.</summary>
    public static Verdict WithAge(Verdict verdict, in Evidence culvert) =>
        verdict.Priority == Priority.Ok && culvert.InspectionDue == InspectionDue.Old
            ? Verdicts.Of(Priority.Watch, Reason.InspectionOld, culvert)
            : verdict;

    private Reason? ActNow(in Evidence culvert)
    {
        var crossing = culvert.Crossing;
        if (crossing.IsCollapsed)
        {
            return Reason.Collapsed;
        }

        if (crossing.BlockedPct >= 100)
        {
            return Reason.FullyBlocked;
        }

        if (culvert.IsTooOften(culvert.Today.ReturnPeriodExtremeYr))
        {
            return Reason.OvertopsToday;
        }

        if (culvert.Today.ReturnPeriodFloodYr < crossing.AcceptedYr * limits.UrgentPct / 100)
        {
            return Reason.FailsOftenToday;
        }

        if (crossing.BlockedPct >= limits.ShutPct)
        {
            return Reason.AlmostShut;
        }

        if (culvert.InspectionDue == InspectionDue.WashedOut)
        {
            return Reason.WashedOut;
        }

        return null;
    }

    private Reason? ActSoon(in Evidence culvert)
    {
        var crossing = culvert.Crossing;
        if (culvert.IsTooOften(culvert.Today.ReturnPeriodFloodYr))
        {
            return Reason.FailsToday;
        }

        if (crossing.BlockedPct > limits.MostBlockagePct)
        {
            return Reason.Blocked;
        }

        if (crossing.IsInWorstCondition)
        {
            return Reason.WorstCondition;
        }

        if (crossing.Obstruction == Obstruction.Severe)
        {
            return Reason.Obstructed;
        }

        if (crossing.HasFailed)
        {
            return Reason.FailedBefore;
        }

        if (culvert.GateStaysOpen)
        {
            return Reason.GateStaysOpen;
        }

        if (culvert.UsersLoss > limits.UrgentLoss && Plan(culvert) is not null)
        {
            return Reason.CostlyToWait;
        }

        return null;
    }

    /// <summary>
    /// The last row, a costly loss, follows the trials of the unknown: <see cref="Verdicts.Costly"/>.
    /// </summary>
    private Reason? Plan(in Evidence culvert)
    {
        if (culvert.IsTooOften(culvert.Design.ReturnPeriodFloodYr))
        {
            return Reason.FailsInDesign;
        }

        // A guarded inlet stands in for tolerance, since less reaches it.
        var isGuarded = Guards.Built(culvert.Crossing.Record).HasFlag(Protections.Inlet);
        if (culvert.Design.AcceptableBlockageFloodPct < limits.LeastAcceptableBlockagePct && !isGuarded)
        {
            return Reason.LittleTolerance;
        }

        return null;
    }

    private Reason? Watch(in Evidence culvert) => WatchByRecord(culvert) ?? WatchByFigures(culvert);

    private static Reason? WatchByRecord(in Evidence culvert)
    {
        var crossing = culvert.Crossing;
        if (crossing.Obstruction == Obstruction.Moderate)
        {
            return Reason.PartlyObstructed;
        }

        if (crossing.ConditionGrade == 2)
        {
            return Reason.NeedsRepair;
        }

        if (crossing.ScourPool == ScourPool.Large)
        {
            return Reason.ScourPool;
        }

        if (crossing.History.Chances.Ponding > 0)
        {
            return Reason.PondedBefore;
        }

        if (culvert.InspectionDue == InspectionDue.UnconfirmedWork)
        {
            return Reason.WorkUnconfirmed;
        }

        // After the damage on record, which says more of what to look for.
        if (culvert.Figures.NeedsAttention != Mechanisms.None)
        {
            return Reason.Exposed;
        }

        return null;
    }

    private Reason? WatchByFigures(in Evidence culvert)
    {
        if (culvert.IsTooOften(culvert.OtherFloodYr))
        {
            return Reason.OtherFloodFails;
        }

        if (culvert.IsTooOften(culvert.Today.ReturnPeriodFloodLowYr))
        {
            return Reason.BandReachesCriterion;
        }

        if (culvert.IsTooOften(culvert.ClosureYr))
        {
            return Reason.ClosureTooLikely;
        }

        // Every culvert has an assumed chance of blockage, which alone is no evidence about this one.
        if (culvert.IsExposed && culvert.IsTooOften(1 / culvert.Full?.Failure?.AnnualProbability))
        {
            return Reason.FailureTooLikely;
        }

        if (culvert.FailsCrossCheck)
        {
            return Reason.CrossCheckFails;
        }

        if (culvert.FailsAnyCheck)
        {
            return Reason.CheckFails;
        }

        if (culvert.UncheckedOutletMS > settings.Sizing.MostVelocityMS)
        {
            return Reason.FastOutlet;
        }

        if (culvert.IsAssessed && culvert.Crossing.CoverM < LeastCoverM(culvert.Crossing.Culvert))
        {
            return Reason.ThinCover;
        }

        return null;
    }

    /// <summary>A slab carries the traffic itself, and a rigid pipe needs less soil than a flexible one.</summary>
    private double? LeastCoverM(Culvert? culvert) =>
        culvert?.Tallest switch
        {
            null or { Shape: Shape.Box, Material: null or Material.Concrete or Material.Stone } => null,
            { Material: Material.Concrete or Material.Stone } => settings.Sizing.LeastCoverM / 2,
            _ => settings.Sizing.LeastCoverM,
        };

    private static Reason? Survey(in Evidence culvert)
    {
        var notes = culvert.Crossing.Notes;
        var shortfall = notes.Caveats & NeverPassing;
        if (culvert.HasFigures && shortfall.HasFlag(Caveats.PositionUnconfirmed))
        {
            return Reason.PositionUnconfirmed;
        }

        if (culvert.HasFigures && shortfall.HasFlag(Caveats.StreamMayBeMissed))
        {
            return Reason.StreamMayBeMissed;
        }

        if (culvert.HasFigures && shortfall == Caveats.FloodTableTooShort)
        {
            return Reason.FloodTableTooShort;
        }

        if (culvert.HasFigures && shortfall == Caveats.AreaIsLowerBound)
        {
            return Reason.AreaIsLowerBound;
        }

        if (culvert.HasFigures && shortfall.HasFlag(Caveats.NifsOutsideNorway))
        {
            return Reason.NifsOutsideNorway;
        }

        if (!culvert.IsAssessed)
        {
            return culvert.IsExposed ? Reason.ExposedAndUnassessed : Reason.CannotBeAssessed;
        }

        if (notes.Missing.Count > 0)
        {
            return Reason.RecordHasError;
        }

        if (culvert.Full is null && LeveeChecks.IsThroughLevee(culvert.Crossing.Record))
        {
            return Reason.GateUnchecked;
        }

        return null;
    }
}
