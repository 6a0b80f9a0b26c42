using System.Text.Json.Serialization;
using static RiskPipeline.Model.Settings.SettingChecks;

namespace RiskPipeline.Model.Settings.Methods;

public enum StoneFormula
{
    Pilarczyk,

    /// <summary>For loose rock. A gabion is always judged by Pilarczyk.</summary>
    Shields,
}

public enum OvertoppingFormula
{
    /// <summary>Rijkswaterstaat (2018), for a vertical wall.</summary>
    Rijkswaterstaat,

    /// <summary>EurOtop's design curve for a vertical wall.</summary>
    Eurotop,
}

/// <summary>The <c>[embankment]</c> settings.</summary>
public sealed record EmbankmentSettings
{
    /// <summary>Shields is for rock only, and gives no size where the flow is too shallow for it.</summary>
    public StoneFormula StoneFormula { get; init; }

    public double StoneDensityKgM3 { get; init; } = 2650;

    /// <summary>Pilarczyk's φ. The default is for continuous rock.</summary>
    public double StabilityFactor { get; init; } = 0.75;

    /// <summary>Pilarczyk's k_t². The default is for a jet.</summary>
    public double TurbulenceFactor { get; init; } = 3;

    /// <summary>The r of Shields' formula and of the scour depth.</summary>
    public double TurbulenceIntensity { get; init; } = 0.3;

    /// <summary>The critical velocity of bare soil, where none is recorded.</summary>
    [JsonPropertyName("soil_velocity_m_s")]
    public double SoilVelocityMS { get; init; } = 0.3;

    /// <summary>Sellmeijer's γ_b, the allowance for uncertain layers.</summary>
    public double StratigraphyFactor { get; init; } = 1.2;

    /// <summary>EurOtop's is its design curve for a vertical wall.</summary>
    public OvertoppingFormula OvertoppingFormula { get; init; }

    /// <summary>The m of the overflow formula.</summary>
    public double OverflowFactor { get; init; } = 1.1;

    /// <summary>Per metre of crest, where none is recorded.</summary>
    public double AllowedOvertoppingM2S { get; init; } = 0.001;

    public GateSettings Gates { get; init; } = new();

    public IEnumerable<string> Problems() =>
        [
            .. Within("embankment.stone_density_kg_m3", StoneDensityKgM3, 1500, 4000),
            .. Within("embankment.stability_factor", StabilityFactor, 0.5, 1.5),
            .. Within("embankment.turbulence_factor", TurbulenceFactor, 0.67, 4),
            .. Within("embankment.turbulence_intensity", TurbulenceIntensity, 0.05, 0.6),
            .. Within("embankment.soil_velocity_m_s", SoilVelocityMS, 0.05, 10),
            .. Within("embankment.stratigraphy_factor", StratigraphyFactor, 1, 3),
            .. Within("embankment.overflow_factor", OverflowFactor, 1, 1.3),
            .. Within("embankment.allowed_overtopping_m2_s", AllowedOvertoppingM2S, 1e-6, 1),
            .. Gates.Problems(),
        ];
}
