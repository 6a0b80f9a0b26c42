namespace RiskPipeline.Reporting.Changes;

/// <summary>
/// What differs from the previous complete run of the whole network. It is stored with the run, and so outlives the
/// earlier one.
/// </summary>
public sealed record RunChanges
{
    public required long PreviousRunId { get; init; }

    public DateTimeOffset? PreviousFinishedAt { get; init; }

    /// <summary>The keys of the settings that differ.</summary>
    public IReadOnlyList<string> Settings { get; init; } = [];

    /// <summary>The earlier run's version of the program, where it differs.</summary>
    public string? PreviousVersion { get; init; }

    /// <summary>A scoped or what-if run may leave culverts out, so it has no count of those gone.</summary>
    public IReadOnlyDictionary<ChangeKind, long> Counts { get; init; } = new Dictionary<ChangeKind, long>();

    /// <summary>The gravest few of each kind, and the urgent ones that are gone.</summary>
    public IReadOnlyList<CulvertChange> Culverts { get; init; } = [];

    /// <summary>Null where no work or inspection has come on record.</summary>
    public FieldWork? Work { get; init; }
}

/// <summary>In the order that a report lists them.</summary>
public enum ChangeKind
{
    Worse,
    New,

    /// <summary>
    /// It moved to <c>survey</c>, or fell in priority as it ceased to be assessed. Neither is an improvement.
    /// </summary>
    Unknown,
    Better,
    Gone,
}

public sealed record CulvertChange(string Id, ChangeKind Kind, Priority? Before, Priority? After)
{
    /// <summary>The inputs that differ, the decisive ones first.</summary>
    public IReadOnlyList<InputChange> Inputs { get; init; } = [];

    /// <summary>Whether the earlier inputs too get another priority with this run's settings and program.</summary>
    public bool ByMethod { get; init; }

    public bool IsUrgentAndGone() => Kind == ChangeKind.Gone && Before <= Priority.ActSoon;
}

/// <param name="Before">As the native table spells it. Null is no value.</param>
/// <param name="IsDecisive">Whether undoing this change alone gives another priority.</param>
public sealed record InputChange(string Column, string? Before, string? After, bool IsDecisive);
