namespace RiskPipeline.Model.Runs;

/// <summary>
/// The account of a run's records. Catchment, condition and traffic records are counted apart from those of culverts,
/// as joined or unmatched.
/// </summary>
public sealed record RecordCounts
{
    public long Read => Listed + Merged + Excluded + Rejected;

    public long Listed { get; set; }

    public long Merged { get; set; }

    public long Excluded { get; set; }

    public long Rejected { get; set; }

    public long Joined { get; set; }

    public long Unmatched { get; set; }
}
