using System.ComponentModel.DataAnnotations;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>The <c>[reliability]</c> settings.</summary>
public sealed record ReliabilitySettings
{
    /// <summary>The years that service_life_failure_probability covers.</summary>
    [Range(1.0, 200)]
    public double ServiceLifeYr { get; init; } = 50;

    [Range(0.0, 1)]
    public MechanismChances Mechanisms { get; init; } = new();

    public Spreads Spreads { get; init; } = new();

    public BlockageSettings Blockage { get; init; } = new();

    public StructuralChances Structure { get; init; } = new();

    public IEnumerable<string> Problems() =>
        [
            .. SettingChecks.Within("reliability.blockage.widest_pct", Blockage.WidestPct, 0, Blockage.WidePct),
            .. SettingChecks.Within("reliability.structure.damaged", Structure.Damaged, 0, Structure.Ruined),
        ];
}

/// <summary>
/// The probability that a mechanism acts during a flood, at a narrow culvert that is known to be exposed to it. No
/// source gives these: the defaults are assumptions.
/// </summary>
public sealed record MechanismChances
{
    public double Sediment { get; init; } = 0.3;

    public double Wood { get; init; } = 0.2;

    public double SoilSlide { get; init; } = 0.02;

    public double RockSlide { get; init; } = 0.02;

    public double SnowSlide { get; init; } = 0.02;

    public double EmbankmentSlide { get; init; } = 0.02;

    public double Icing { get; init; } = 0.05;

    public double IceBreakup { get; init; } = 0.02;

    public double Of(Mechanisms mechanism) =>
        mechanism switch
        {
            Mechanisms.Sediment => Sediment,
            Mechanisms.Wood => Wood,
            Mechanisms.SoilSlide => SoilSlide,
            Mechanisms.RockSlide => RockSlide,
            Mechanisms.SnowSlide => SnowSlide,
            Mechanisms.EmbankmentSlide => EmbankmentSlide,
            Mechanisms.Icing => Icing,
            Mechanisms.IceBreakup => IceBreakup,
            _ => throw new ArgumentOutOfRangeException(nameof(mechanism), mechanism, "Name one mechanism."),
        };
}
