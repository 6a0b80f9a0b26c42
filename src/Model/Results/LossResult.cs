namespace RiskPipeline.Model.Results;

/// <summary>
/// What failure is expected to cost each year, in the currency of the settings. Loss of life is not assessed.
/// </summary>
public sealed record LossResult
{
    /// <summary>One per scenario. Empty where the culvert cannot be assessed.</summary>
    public ScenarioLoss[] Scenarios { get; init; } = [];

    public ModeGrade[] Grades { get; init; } = [];

    /// <summary>What one washout would cost. It orders the survey list, and needs no size or catchment.</summary>
    public double AtStake { get; init; }

    /// <summary>
    /// Today's loss by class of flood, from which a route's is found. Empty where there is no loss, or neither a
    /// route nor a stretch.
    /// </summary>
    public ClassLoss[] Classes { get; init; } = [];

    /// <summary>
    /// Ids of the columns assumed for <see cref="AtStake"/> where there is no loss. Otherwise they are among the
    /// culvert's own.
    /// </summary>
    public ushort[] AssumedForStake { get; init; } = [];

    /// <summary>
    /// Only where there is a flood but no size. With <see cref="AtStake"/> it orders the survey list.
    /// </summary>
    public NeededSize? NeededSize { get; init; }

    /// <summary>The stretch of road whose closure it shares with others. Null where there is no loss.</summary>
    public string? Stretch { get; init; }

    /// <summary>Today's.</summary>
    public double? ExpectedAnnualLoss => Scenarios.Length > 0 ? Scenarios[0].Owner + Scenarios[0].Users : null;
}

/// <summary>
/// One scenario's expected annual loss, and the return period of each stage of failure over all states of blockage.
/// </summary>
public sealed record ScenarioLoss
{
    public required double Owner { get; init; }

    public required double Users { get; init; }

    public double? PondingYr { get; init; }

    public double? OvertoppingYr { get; init; }

    public double? ClosureYr { get; init; }

    public double? ErosionYr { get; init; }

    public double? WashoutYr { get; init; }
}

/// <summary>The numbers are stored.</summary>
public enum FailureMode : byte
{
    Overtopping,
    Blockage,
    OutletScour,
    Piping,
    Slide,
    Deterioration,

    /// <summary>At a bridge's pier or abutment.</summary>
    FoundationScour,
    DeckSliding,
}

public enum Grade : byte
{
    A,
    B,
    C,
    D,
    E,
}

public readonly record struct ModeGrade(FailureMode Mode, Grade Grade);
