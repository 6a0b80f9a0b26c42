namespace RiskPipeline.Reporting.Changes;

/// <summary>The work and the inspections that have come on record since the earlier run.</summary>
public sealed record FieldWork
{
    /// <summary>A culvert counts once, by its newest work, and as inspected only where it has none.</summary>
    public IReadOnlyDictionary<VisitKind, long> Counts { get; init; } = new Dictionary<VisitKind, long>();

    /// <summary>
    /// By how much the expected annual loss fell at the culverts that were worked on. Null where none of them has a
    /// loss both before and after.
    /// </summary>
    public double? AnnualLossRemoved { get; init; }

    /// <summary>How many of those culverts have left priorities 1 and 2, other than for <c>survey</c>.</summary>
    public long NoLongerUrgent { get; init; }

    /// <summary>Of each kind, those with a note, and then the few whose loss moved most.</summary>
    public IReadOnlyList<Visit> Culverts { get; init; } = [];
}

public enum VisitKind
{
    Cleaned,
    Repaired,
    Replaced,
    Inspected,

    /// <summary>Any other work, such as a new inlet or a relief culvert.</summary>
    Improved,
}

/// <summary>
/// One culvert before and after a visit. Both sides are assessed with this run's settings and program.
/// </summary>
public sealed record Visit(string Id, VisitKind Kind, Priority Before, Priority After)
{
    public double? AnnualLossBefore { get; init; }

    public double? AnnualLossAfter { get; init; }

    /// <summary>What the crew wrote, where that is new.</summary>
    public string? Note { get; init; }
}
