using System.ComponentModel.DataAnnotations;

namespace RiskPipeline.Model.Settings;

/// <summary>
/// The <c>[retention]</c> settings. With neither limit every run is kept, and the current list always is.
/// </summary>
public sealed record RetentionSettings
{
    /// <summary>How many finished runs of the whole network to keep, and as many again of the others.</summary>
    [Range(1.0, 1e6)]
    public int? KeepRuns { get; init; }

    [Range(0.0, 100_000)]
    public double? KeepDays { get; init; }
}
