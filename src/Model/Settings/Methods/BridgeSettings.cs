using System.ComponentModel.DataAnnotations;
using RiskPipeline.Model.Results;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>The <c>[bridges]</c> settings.</summary>
public sealed record BridgeSettings
{
    /// <summary>Under the soffit in the accepted flood. The default is that of Norway's N400.</summary>
    [Range(0.0, 5), Standing(Standing.Sourced)]
    public double FreeboardM { get; init; } = 0.5;

    /// <summary>Multiplies the friction of flow that converges on the opening, which is fitted to one site.</summary>
    [Range(0.0, 5), Standing(Standing.Assumed)]
    public double ExtraFrictionFactor { get; init; } = 1;

    /// <summary>In a larger catchment the NIFS flood can fail a bridge, but not pass it.</summary>
    [Range(1.0, 50000), Standing(Standing.Assumed)]
    public double MostNifsAreaKm2 { get; init; } = 100;

    /// <summary>The most that debris blocks of a span of 6 m or less.</summary>
    [Range(0.0, 90), Standing(Standing.Assumed)]
    public double ShortSpanDebrisPct { get; init; } = 50;

    /// <summary>The same for a span of 20 m or more.</summary>
    [Range(0.0, 90), Standing(Standing.Assumed)]
    public double LongSpanDebrisPct { get; init; } = 10;

    /// <summary>HEC-18's factor: 0.79 for a rectangular raft of debris, and 0.21 for a triangular one.</summary>
    [Range(0.0, 1), Standing(Standing.Sourced)]
    public double RaftShapeFactor { get; init; } = 0.79;

    /// <summary>The median of true scour over HEC-18's pier formula. The default is that of 864 measurements.</summary>
    [Range(0.1, 2), Standing(Standing.Assumed)]
    public double PierScourFactor { get; init; } = 0.36;

    /// <summary>The same for the abutment formula.</summary>
    [Range(0.1, 2), Standing(Standing.Recalled)]
    public double AbutmentScourFactor { get; init; } = 0.74;

    /// <summary>The standard deviation of the logarithm of true scour. It is measured for piers alone.</summary>
    [Range(0.05, 2), Standing(Standing.Assumed)]
    public double ScourScatter { get; init; } = 0.64;

    /// <summary>Between a deck and its bearings.</summary>
    [Range(0.01, 1.5), Standing(Standing.Sourced)]
    public double DeckFriction { get; init; } = 0.2;

    /// <summary>The deck's drag coefficient.</summary>
    [Range(0.5, 5), Standing(Standing.Sourced)]
    public double DeckDrag { get; init; } = 2.2;

    /// <summary>The closure after a bridge is lost. About 14 days will do with a temporary bridge.</summary>
    [Range(0.0, 2000), Standing(Standing.Assumed)]
    public double RebuildingDays { get; init; } = 60;

    /// <summary>The longest span of a new bridge.</summary>
    [Range(3.0, 300), Standing(Standing.Assumed)]
    public double NewSpanM { get; init; } = 25;

    public AssumedBridge Assumed { get; init; } = new();

    public CodeSettings Codes { get; init; } = new();

    public BridgePrices Prices { get; init; } = new();

    /// <summary>What a result that uses the prices must say of them.</summary>
    public BridgeCaveats PriceCaveat(bool pricesConfirmed) =>
        pricesConfirmed || !SettingChecks.AtDefault("bridges.prices", Prices).Any()
            ? BridgeCaveats.None
            : BridgeCaveats.PlaceholderPrices;

    public IEnumerable<string> Problems() =>
        SettingChecks.Within("bridges.long_span_debris_pct", LongSpanDebrisPct, 0, ShortSpanDebrisPct);
}
