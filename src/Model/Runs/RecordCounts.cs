namespace RiskPipeline.Model.Runs;

/// <summary>
/// The account of a run's records. For culverts, read = listed + merged + excluded + rejected.
/// Catchment, condition and traffic records are counted apart, as joined or unmatched.
/// </summary>
public sealed record RecordCounts
{
    public long Read { get; init; }

    public long Listed { get; init; }

    public long Merged { get; init; }

    public long Excluded { get; init; }

    public long Rejected { get; init; }

    public long Joined { get; init; }

    public long Unmatched { get; init; }
}
