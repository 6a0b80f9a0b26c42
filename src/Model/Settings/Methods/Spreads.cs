namespace RiskPipeline.Model.Settings.Methods;

/// <summary>
/// The <c>[reliability.spreads]</c> settings: coefficients of variation, in percent. The floods' are measured at gauges, and the rest are assumptions.
/// </summary>
public sealed record Spreads
{
    /// <summary>NIFS floods lie within a factor of 2 either way, which is taken as a 95 % interval.</summary>
    public double NifsPct { get; init; } = 36;

    /// <summary>Your own floods, those from gauges, and those from equations whose table gives no standard error.</summary>
    public double QuantilesPct { get; init; } = 50;

    /// <summary>The rational and curve number methods, and NIFS outside Norway.</summary>
    public double RainfallMethodsPct { get; init; } = 70;

    public double AreaPct { get; init; } = 10;

    /// <summary>The mean runoff, or the share of the rain that runs off.</summary>
    public double RunoffPct { get; init; } = 15;

    public double CapacityPct { get; init; } = 8;

    public double SizePct { get; init; } = 3;

    public double InflowPct { get; init; } = 30;

    /// <summary>
    /// Not a coefficient of variation: the blockage lies within this many points of the recorded one.
    /// </summary>
    public double BlockagePct { get; init; } = 6;

    /// <summary>How many times wider a spread is where the input was assumed.</summary>
    public double AssumedFactor { get; init; } = 3;

    /// <summary>NIFS's mean flood lies within a factor of 1.77 either way, which is taken as a 95 % interval.</summary>
    public double NifsMeanFloodPct { get; init; } = 30;

    /// <summary>Whether probabilities and losses allow for the scatter of the flood's method.</summary>
    public bool CountFloodScatter { get; init; } = true;

    public IEnumerable<string> Problems() =>
        [
            .. SettingChecks.Within("reliability.spreads.nifs_mean_flood_pct", NifsMeanFloodPct, 1, 200),
            .. SettingChecks.Within("reliability.spreads.nifs_pct", NifsPct, 1, 200),
            .. SettingChecks.Within("reliability.spreads.quantiles_pct", QuantilesPct, 1, 200),
            .. SettingChecks.Within("reliability.spreads.rainfall_methods_pct", RainfallMethodsPct, 1, 200),
            .. SettingChecks.Within("reliability.spreads.area_pct", AreaPct, 0, 100),
            .. SettingChecks.Within("reliability.spreads.runoff_pct", RunoffPct, 0, 100),
            .. SettingChecks.Within("reliability.spreads.capacity_pct", CapacityPct, 0, 100),
            .. SettingChecks.Within("reliability.spreads.size_pct", SizePct, 0, 10),
            .. SettingChecks.Within("reliability.spreads.inflow_pct", InflowPct, 0, 100),
            .. SettingChecks.Within("reliability.spreads.blockage_pct", BlockagePct, 0, 30),
            .. SettingChecks.Within("reliability.spreads.assumed_factor", AssumedFactor, 1, 10),
        ];
}
