using RiskPipeline.Engineering;

namespace RiskPipeline.Contracts.Settings;

/// <summary>The <c>[schedule]</c> settings: the nightly run.</summary>
public sealed record ScheduleSettings
{
    /// <summary>Five fields. Null is no nightly run.</summary>
    public string? Cron { get; init; }

    public string TimeZone { get; init; } = "Europe/Oslo";

    /// <summary>The names of the sources that make up the network. Empty is all of them.</summary>
    public IReadOnlyList<string> Sources { get; init; } = [];

    /// <summary>
    /// An inventory that has lost more than this since the current list is taken for a cut-off export.
    /// </summary>
    public double MostShrinkPct { get; init; } = 10;

    internal IEnumerable<string> Problems(IReadOnlyList<SourceSettings> configured) =>
        [
            .. SettingChecks.Within("schedule.most_shrink_pct", MostShrinkPct, 0, 100),
            .. Sources
                .Except(configured.Select(source => source.Name))
                .Select(name => $"schedule.sources names '{name}', which is not among the [[sources]]"),
            .. Cron is not null && configured.Count == 0
                ? ["schedule.cron needs at least one [[sources]] entry"]
                : Array.Empty<string>(),
        ];
}
