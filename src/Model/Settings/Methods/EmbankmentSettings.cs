using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;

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

    [Range(1500.0, 4000)]
    public double StoneDensityKgM3 { get; init; } = 2650;

    /// <summary>Pilarczyk's φ. The default is for continuous rock.</summary>
    [Range(0.5, 1.5)]
    public double StabilityFactor { get; init; } = 0.75;

    /// <summary>Pilarczyk's k_t². The default is for a jet.</summary>
    [Range(0.67, 4)]
    public double TurbulenceFactor { get; init; } = 3;

    /// <summary>The r of Shields' formula and of the scour depth.</summary>
    [Range(0.05, 0.6)]
    public double TurbulenceIntensity { get; init; } = 0.3;

    /// <summary>The critical velocity of bare soil, where none is recorded.</summary>
    [Range(0.05, 10)]
    [JsonPropertyName("soil_velocity_m_s")]
    public double SoilVelocityMS { get; init; } = 0.3;

    /// <summary>Sellmeijer's γ_b, the allowance for uncertain layers.</summary>
    [Range(1.0, 3)]
    public double StratigraphyFactor { get; init; } = 1.2;

    /// <summary>EurOtop's is its design curve for a vertical wall.</summary>
    public OvertoppingFormula OvertoppingFormula { get; init; }

    /// <summary>The m of the overflow formula.</summary>
    [Range(1.0, 1.3)]
    public double OverflowFactor { get; init; } = 1.1;

    /// <summary>Per metre of crest, where none is recorded.</summary>
    [Range(1e-6, 1)]
    public double AllowedOvertoppingM2S { get; init; } = 0.001;

    public GateSettings Gates { get; init; } = new();
}
