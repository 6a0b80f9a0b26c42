namespace RiskPipeline.Model.Settings.Methods;

/// <summary>The <c>[hds5]</c> settings.</summary>
public sealed record Hds5Settings
{
    /// <summary>Stands in for a missing length.</summary>
    public double AssumedLengthM { get; init; } = StandIns.LengthM;

    /// <summary>Stands in for a missing slope.</summary>
    public double AssumedSlope { get; init; } = StandIns.Slope;

    /// <summary>The stretch of road that water spills over.</summary>
    public double OverflowLengthM { get; init; } = 20;

    /// <summary>Of the road as a broad-crested weir, in m^0.5/s.</summary>
    public double WeirCoefficient { get; init; } = 1.66;

    public IEnumerable<string> Problems() =>
        [
            .. SettingChecks.Within("hds5.assumed_length_m", AssumedLengthM, 0.5, 2000),
            .. SettingChecks.Within("hds5.assumed_slope", AssumedSlope, 0, 0.5),
            .. SettingChecks.Within("hds5.overflow_length_m", OverflowLengthM, 1, 5000),
            .. SettingChecks.Within("hds5.weir_coefficient", WeirCoefficient, 1, 2.2),
        ];
}
