using RiskPipeline.Contracts.Settings;
using RiskPipeline.Engineering;

namespace RiskPipeline.Contracts.Runs;

/// <summary>New states go last, so the order here is not that of a run.</summary>
public enum RunState
{
    Requested,
    Ingesting,
    Assessing,
    Ranking,
    Complete,
    Failed,
    Cancelled,

    /// <summary>Between ingest and assessment, in the stage that <see cref="Run.Stage"/> names.</summary>
    Deriving,
}

public enum RunTrigger
{
    /// <summary>The <c>run</c> command, whose files no worker can read.</summary>
    Command,
    Schedule,
    Request,
}

/// <summary>A run's line in the ledger.</summary>
public sealed record Run
{
    public required long Id { get; init; }

    public required RunState State { get; init; }

    public required RunTrigger Trigger { get; init; }

    /// <summary>
    /// Whether it covers the whole network as configured, and so becomes the current list. Scoped and what-if runs do
    /// not.
    /// </summary>
    public required bool IsNetwork { get; init; }

    public string? RequestId { get; init; }

    public string? RequestedBy { get; init; }

    public string? Reason { get; init; }

    public string? Failure { get; init; }

    /// <summary>Whether it failed on unusable input, and not on a fault of the system.</summary>
    public bool FailedOnInput { get; init; }

    public required DateTimeOffset RequestedAt { get; init; }

    public DateTimeOffset? IngestedAt { get; init; }

    public DateTimeOffset? AssessedAt { get; init; }

    public DateTimeOffset? FinishedAt { get; init; }

    public long Culverts { get; init; }

    public long CulvertsAssessed { get; init; }

    /// <summary>The stage between ingest and assessment that the run has not yet left, if any.</summary>
    public string? Stage { get; init; }

    /// <summary>How many work items that stage has planned so far.</summary>
    public long Items { get; init; }

    public long ItemsDone { get; init; }

    public bool IsFinished => State is RunState.Complete or RunState.Failed or RunState.Cancelled;
}

/// <summary>What a run was made from, fixed when its snapshot is written.</summary>
/// <param name="Version">Of the program.</param>
public sealed record RunInputs(
    string Version,
    MethodSettings Method,
    InputSettings Input,
    IReadOnlyList<SourceFile> Sources,
    RecordCounts Counts
);
