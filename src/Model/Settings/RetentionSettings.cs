namespace RiskPipeline.Model.Settings;

/// <summary>
/// The <c>[retention]</c> settings. With neither limit every run is kept, and the current list always is.
/// </summary>
public sealed record RetentionSettings
{
    /// <summary>How many finished runs of the whole network to keep, and as many again of the others.</summary>
    public int? KeepRuns { get; init; }

    public double? KeepDays { get; init; }

    public IEnumerable<string> Problems() =>
        [
            .. SettingChecks.Within("retention.keep_runs", KeepRuns ?? 1, 1, 1e6),
            .. SettingChecks.Within("retention.keep_days", KeepDays ?? 1, 0, 100_000),
        ];
}
