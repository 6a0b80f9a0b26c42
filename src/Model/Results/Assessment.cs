using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Results;

/// <summary>All that a run keeps about one culvert.</summary>
public sealed record Assessment
{
    public required Site Site { get; init; }

    public required Verdict Verdict { get; init; }

    /// <summary>The figures of the core columns. The verdict rests on <see cref="Deciding"/>.</summary>
    public required CoreResult Core { get; init; }

    public double? AcceptedYr { get; init; }

    /// <summary>Ids of the columns that are needed and absent, or invalid.</summary>
    public byte[] Missing { get; init; } = [];

    /// <summary>Ids of the columns whose values are possible but unusual.</summary>
    public byte[] Unusual { get; init; } = [];

    public Assumption[] Assumed { get; init; } = [];

    public Caveats Caveats { get; init; }

    /// <summary>Why the computation failed, where it did.</summary>
    public string? Error { get; init; }

    /// <summary>Null at screening depth.</summary>
    public FullResult? Full { get; init; }

    /// <summary>The core method over again with HDS-5's capacities, where they decide and the core's do not.</summary>
    public CoreResult? ByHds5 { get; init; }

    /// <summary>Null unless two flood methods differ greatly.</summary>
    public FloodDisagreement? FloodDisagreement { get; init; }

    /// <summary>Null for a culvert, unless an inventory of bridges has coded it.</summary>
    public BridgeResult? Bridge { get; init; }

    /// <summary>Null unless it passes water to or from another culvert.</summary>
    public CascadeResult? Cascade { get; init; }

    public CrossingKind Kind => Bridge?.Kind ?? CrossingKind.Culvert;

    /// <summary>The figures that the verdict rests on, and that reasons, pages and work lists show.</summary>
    public CoreResult Deciding => ByHds5 ?? Core;
}

/// <summary>What the methods beyond the core add. Each is null, or empty, where its inputs are lacking.</summary>
public sealed record FullResult
{
    public CrossCheck? CrossCheck { get; init; }

    public ReliabilityResult? Reliability { get; init; }

    public FailureProbability? Failure { get; init; }

    /// <summary>The first calendar year in which the flood return period is below the accepted one.</summary>
    public int? FirstYearMissed { get; init; }

    public CheckResult[] Checks { get; init; } = [];

    public LossResult? Loss { get; init; }

    /// <summary>The section to replace it with.</summary>
    public Proposal? Proposal { get; init; }

    public Measure[] Measures { get; init; } = [];
}
