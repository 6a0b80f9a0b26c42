namespace RiskPipeline.Model.Settings.Methods;

/// <summary>
/// The <c>[reliability.blockage]</c> settings: how the chance of blockage follows the record and the opening's width.
/// The defaults are assumptions.
/// </summary>
public sealed record BlockageSettings
{
    /// <summary>How much of the chances of sediment and wood is left where they are not on record.</summary>
    public double BackgroundPct { get; init; } = 50;

    /// <summary>The mean length of the longest tenth of the debris that can reach an inlet.</summary>
    public double DebrisLengthM { get; init; } = 1.5;

    /// <summary>How much of a chance is left at an opening twice as wide as the debris is long.</summary>
    public double WidePct { get; init; } = 20;

    /// <summary>The same at four times the length, and beyond.</summary>
    public double WidestPct { get; init; } = 10;

    public IEnumerable<string> Problems() =>
        [
            .. SettingChecks.Within("reliability.blockage.background_pct", BackgroundPct, 0, 100),
            .. SettingChecks.Within("reliability.blockage.debris_length_m", DebrisLengthM, 0.1, 50),
            .. SettingChecks.Within("reliability.blockage.wide_pct", WidePct, 0, 100),
            .. SettingChecks.Within("reliability.blockage.widest_pct", WidestPct, 0, WidePct),
        ];
}
