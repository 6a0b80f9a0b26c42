using System.ComponentModel.DataAnnotations;

namespace RiskPipeline.Model.Settings;

/// <summary>The <c>[schedule]</c> settings: the nightly run, and what a run may lose and still be published.</summary>
public sealed record ScheduleSettings
{
    /// <summary>Five fields. Null is no nightly run.</summary>
    public string? Cron { get; init; }

    public string TimeZone { get; init; } = "Europe/Oslo";

    /// <summary>The names of the sources that make up the network. Empty is all of them.</summary>
    public IReadOnlyList<string> Sources { get; init; } = [];

    /// <summary>
    /// The share of the culverts, or of those that one file tells of, that may be lost. 100 lets a whole file or
    /// route go.
    /// </summary>
    [Range(0.0, 100)]
    public double MostShrinkPct { get; init; } = 10;

    /// <summary>The share of a column's values that may be lost.</summary>
    [Range(0.0, 100)]
    public double MostEmptiedPct { get; init; } = 10;

    /// <summary>
    /// The share of the culverts at priority 1 or 2 that may improve or vanish with no newer record, and of all
    /// culverts that may change priority, lose their figures or move far.
    /// </summary>
    [Range(0.0, 100)]
    public double MostImprovedPct { get; init; } = 5;

    /// <summary>So few culverts pass whatever their share.</summary>
    [Range(0.0, 1e9)]
    public int SmallChange { get; init; } = 2;

    public IEnumerable<string> Problems(IReadOnlyList<SourceSettings> configured) =>
        [
            .. Sources
                .Except(configured.Select(source => source.Name))
                .Select(name => $"schedule.sources names '{name}', which is not among the [[sources]]"),
            .. Cron is not null && configured.Count == 0
                ? ["schedule.cron needs at least one [[sources]] entry"]
                : Array.Empty<string>(),
        ];
}
