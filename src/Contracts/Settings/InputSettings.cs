using RiskPipeline.Engineering;

namespace RiskPipeline.Contracts.Settings;

/// <summary>The <c>[input]</c> settings: how files are read and joined.</summary>
public sealed record InputSettings
{
    /// <summary>The farthest that a catchment's outlet may lie from its culvert.</summary>
    public double JoinDistanceM { get; init; } = 100;

    internal IEnumerable<string> Problems() => SettingChecks.Within("input.join_distance_m", JoinDistanceM, 0, 10_000);
}
