using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Results;

/// <summary>All that a run keeps about one culvert.</summary>
public sealed record Assessment
{
    public required Site Site { get; init; }

    /// <summary>As the engineer's override leaves it, where one holds.</summary>
    public required Verdict Verdict { get; init; }

    /// <summary>Null in a run of release 1.1 or earlier.</summary>
    public Recommendation? Recommendation { get; init; }

    /// <summary>Null where none is on record. It may have lapsed.</summary>
    public Overruling? Override { get; init; }

    public required CoreResult Core { get; init; }

    public double? AcceptedYr { get; init; }

    /// <summary>Ids of the columns that are needed and absent, or invalid.</summary>
    public ushort[] Missing { get; init; } = [];

    /// <summary>Ids of the columns whose values are possible but unusual.</summary>
    public ushort[] Unusual { get; init; } = [];

    public Assumption[] Assumed { get; init; } = [];

    public Caveats Caveats { get; init; }

    /// <summary>Why the computation failed, where it did.</summary>
    public string? Error { get; init; }

    /// <summary>Null at screening depth.</summary>
    public FullResult? Full { get; init; }

    /// <summary>
    /// Only in a run of release 1.1, which listed Kalnes's figures in the core columns while HDS-5's decided. Its
    /// tables are written again as they were.
    /// </summary>
    public CoreResult? ListedBeside { get; init; }

    /// <summary>Null where no overtopping or washout counts against it.</summary>
    public FailureRecord? Failures { get; init; }

    /// <summary>Null unless two flood methods differ greatly.</summary>
    public FloodDisagreement? FloodDisagreement { get; init; }

    /// <summary>Null for a culvert, unless an inventory of bridges has coded it.</summary>
    public BridgeResult? Bridge { get; init; }

    /// <summary>Null unless it passes water to or from another culvert.</summary>
    public CascadeResult? Cascade { get; init; }

    public CrossingKind Kind => Bridge?.Kind ?? CrossingKind.Culvert;

    /// <summary>The figures of the core columns.</summary>
    public CoreResult Listed => ListedBeside ?? Core;

    /// <summary>The program's own verdict, whether or not it is overruled.</summary>
    public Verdict Computed => Override?.Replaced ?? Verdict;

    /// <summary>An action's appraisal. Null where it is no measure, or has no loss to be weighed against.</summary>
    public Measure? MeasureFor(Remedy action)
    {
        foreach (var measure in action < Remedy.Clean ? [] : Full?.Measures ?? [])
        {
            if (measure.Kind.AsAction() == action)
            {
                return measure;
            }
        }

        return null;
    }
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
