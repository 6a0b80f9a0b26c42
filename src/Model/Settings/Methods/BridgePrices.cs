using System.ComponentModel.DataAnnotations;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>The <c>[bridges.prices]</c> settings. The defaults are placeholders in NOK, from no price list.</summary>
public sealed record BridgePrices
{
    /// <summary>A new bridge, per square metre of deck.</summary>
    [Range(0.0, 1e10), Standing(Standing.Placeholder)]
    public double DeckPerM2 { get; init; } = 40_000;

    /// <summary>A new pier or abutment, per metre from the soffit down to the foundation's base.</summary>
    [Range(0.0, 1e10), Standing(Standing.Placeholder)]
    public double SupportPerM { get; init; } = 100_000;

    /// <summary>Riprap around one pier or abutment.</summary>
    [Range(0.0, 1e10), Standing(Standing.Placeholder)]
    public double ProtectionPerSupport { get; init; } = 250_000;

    /// <summary>Taking one pier or abutment a metre deeper.</summary>
    [Range(0.0, 1e10), Standing(Standing.Placeholder)]
    public double UnderpinningPerM { get; init; } = 400_000;

    /// <summary>Repairing a bridge in poor condition, and anchoring its deck, per square metre.</summary>
    [Range(0.0, 1e10), Standing(Standing.Placeholder)]
    public double RepairPerM2 { get; init; } = 10_000;

    /// <summary>Lifting the deck, per square metre. The approaches are priced as fill and surface.</summary>
    [Range(0.0, 1e10), Standing(Standing.Placeholder)]
    public double RaisingPerM2 { get; init; } = 8000;
}
