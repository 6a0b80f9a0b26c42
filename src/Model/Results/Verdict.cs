using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Results;

// The numbers of these enums are stored: add at the end only.

/// <summary>In the order of the list.</summary>
public enum Priority : byte
{
    ActNow,
    ActSoon,
    Plan,
    Watch,
    Survey,
    Ok,
}

public enum RiskClass : byte
{
    Acceptable,
    Tolerable,
    Unacceptable,
}

/// <summary>The rule that decided the priority.</summary>
public enum Reason : byte
{
    Collapsed,
    FullyBlocked,
    OvertopsToday,
    FailsOftenToday,
    FailsToday,
    Blocked,
    WorstCondition,
    CapacityProblem,
    GateStaysOpen,
    FailsInDesign,
    LittleTolerance,
    Exposed,
    BandReachesCriterion,
    FailureTooLikely,
    CrossCheckFails,
    CheckFails,
    ExposedAndUnassessed,
    CannotBeAssessed,
    RecordHasError,
    Passes,
    PassesUninspected,
    GateUnchecked,
    FloodTableTooShort,

    /// <summary>An input is lacking, and the culvert fails even with its kindest plausible value.</summary>
    FailsAtBest,
    LittleToleranceAtBest,
    AlmostShut,
    Obstructed,
    MeasurePays,
    NeedsRepair,
    PartlyObstructed,
    ScourPool,
    FastOutlet,
    ClosureTooLikely,
    OtherFloodFails,
    AreaIsLowerBound,
    FailsWithLargestArea,
    FailsAtWorst,

    /// <summary>A rule for bridges, which <c>Assessment.Bridge</c> names.</summary>
    Bridge,
    CostlyToWait,
    StreamMayBeMissed,
    FailedBefore,

    /// <summary>A derived catchment floods the road so often that someone would have noticed.</summary>
    TooBadToBeTrue,
    NifsOutsideNorway,
    FailsInCloudburst,
    FailsWithOtherValue,
    ThinCover,
    InspectionOld,
    WorkUnconfirmed,
    PositionUnconfirmed,
    PondedBefore,

    /// <summary>It meets its criterion, but its expected loss could pay for work.</summary>
    CostlyLoss,
    WashedOut,
}

public sealed record Verdict(Priority Priority, Reason Reason, Remedy Remedy, RiskClass? RiskClass)
{
    /// <summary>The return period of the trial with other inputs, where the verdict rests on one.</summary>
    public double? TrialYr { get; init; }

    /// <summary>The same for its acceptable blockage.</summary>
    public double? TrialToleratedPct { get; init; }

    /// <summary>
    /// Which edition of the rules gave it. The first release's is 0, and a report words those verdicts as it did.
    /// </summary>
    public byte Edition { get; init; }

    /// <summary>Priorities 1 to 3, unless money is the only reason.</summary>
    public bool MissesCriterion => Priority <= Priority.Plan && Reason is not (Reason.MeasurePays or Reason.CostlyLoss);
}
