using RiskPipeline.Model.Grids;
using RiskPipeline.Model.Settings;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Model.Terrain;

namespace RiskPipeline.Model.Runs;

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

    /// <summary>A complete run has one where its files could not be written.</summary>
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

    /// <summary>The run that read the input, where this one repeats its snapshot and reads nothing itself.</summary>
    public long? RepeatsRunId { get; init; }

    /// <summary>When the input was read, or last found unchanged. Null until the snapshot is written.</summary>
    public DateTimeOffset? InputReadAt { get; init; }

    /// <summary>When files with these contents were first read, in an unbroken row of published lists.</summary>
    public DateTimeOffset? InputChangedAt { get; init; }

    /// <summary><see cref="AwaitedWorker"/>, where none of that kind is running.</summary>
    public string? MissingWorker { get; init; }

    /// <summary>What it lost against the current list, where that kept it from replacing the list.</summary>
    public string? HeldBack { get; init; }

    /// <summary>Null where release 1.1 held it back.</summary>
    public string? HeldBackNorwegian { get; init; }

    /// <summary>Whether an operator let it become the current list all the same.</summary>
    public bool IsAccepted { get; init; }

    /// <summary>Whether it shares its results with other runs. Those of releases 1.0 and 1.1 hold their own.</summary>
    public bool IsKeyed { get; init; }

    /// <summary>Whether its list is published, and the large files of its report are yet to follow.</summary>
    public bool AreFilesDue { get; init; }

    public bool IsFinished => State is RunState.Complete or RunState.Failed or RunState.Cancelled;

    /// <summary>Whether nothing more is to be done for it, so that its outcome can be told.</summary>
    public bool IsSettled => IsFinished && !AreFilesDue;

    /// <summary>The worker it needs next, as <c>worker</c> spells it. A command reads its own files.</summary>
    public string? AwaitedWorker =>
        State switch
        {
            RunState.Requested or RunState.Ingesting => Trigger == RunTrigger.Command ? null : "ingest",
            RunState.Deriving when Stage == TerrainSummary.StageName => "terrain",
            RunState.Deriving or RunState.Assessing => "compute",
            _ => IsSettled ? null : "reporting",
        };
}

/// <summary>What a run was made from, fixed when its snapshot is written.</summary>
/// <param name="Version">Of the program.</param>
public sealed record RunInputs(
    string Version,
    MethodSettings Method,
    InputSettings Input,
    IReadOnlyList<SourceFile> Sources,
    RecordCounts Counts
)
{
    /// <summary>See <see cref="Product.Build"/>. Null for a run of release 1.1 or earlier.</summary>
    public string? Build { get; init; }

    /// <summary>Null for a run of release 1.1 or earlier, whose results did not depend on it.</summary>
    public RunDay? Day { get; init; }

    public IReadOnlyList<RunGrid> Grids { get; init; } = [];

    public TerrainSettings Terrain { get; init; } = new();

    /// <summary>Whether the sources hold a road network.</summary>
    public bool HasRoads { get; init; }

    /// <summary>Whether some record names a culvert that gets its overflow.</summary>
    public bool HasOverflows { get; init; }

    /// <summary>The digests of the settings that the files were read with. Empty for a run of version 1.0.</summary>
    public IReadOnlyDictionary<string, string> ReadWith { get; init; } = new Dictionary<string, string>();

    /// <summary>Null where the run may replace the current list whatever it has lost.</summary>
    public GateLimits? Gate { get; init; }

    /// <summary>Whether both read the same bytes, whatever the files were called.</summary>
    public bool HasSameFiles(RunInputs other) =>
        Sources.Count > 0
        && Sources.Select(file => file.Sha256).ToHashSet().SetEquals(other.Sources.Select(file => file.Sha256));

    /// <exception cref="UnusableInputException">Another build of the program started the run.</exception>
    public void RequireThisBuild()
    {
        if (Build != Product.Build)
        {
            throw new UnusableInputException(
                $"The run was started by version {Build ?? Version}, and a worker of version {Product.Build} must "
                    + "not add to its list. Start a new run."
            );
        }
    }
}
