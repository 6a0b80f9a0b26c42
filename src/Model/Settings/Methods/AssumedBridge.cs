using System.ComponentModel.DataAnnotations;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>The <c>[bridges.assumed]</c> settings: what stands in for an absent column.</summary>
public sealed record AssumedBridge
{
    /// <summary>The opening as a share of the bridge's length, square to the flow.</summary>
    [Range(10.0, 100), Standing(Standing.Assumed)]
    public double OpeningPct { get; init; } = 90;

    [Range(0.05, 30), Standing(Standing.Assumed)]
    public double DeckDepthM { get; init; } = 1;

    [Range(0.1, 50), Standing(Standing.Assumed)]
    public double PierWidthM { get; init; } = 1;

    [Range(0.005, 0.2), Standing(Standing.Assumed)]
    public double ManningN { get; init; } = 0.04;

    [Range(0.01, 0.5), Standing(Standing.Assumed)]
    public double FloodplainN { get; init; } = 0.08;

    /// <summary>The bed's median grain.</summary>
    [Range(0.001, 3000), Standing(Standing.Assumed)]
    public double BedD50Mm { get; init; } = 2;

    [Range(0.1, 150), Standing(Standing.Assumed)]
    public double FoundationDepthM { get; init; } = 2;

    /// <summary>Of the debris on a pier, where wood is on record.</summary>
    [Range(0.0, 100), Standing(Standing.Assumed)]
    public double RaftWidthM { get; init; } = 6;

    [Range(0.0, 20), Standing(Standing.Assumed)]
    public double RaftDepthM { get; init; } = 1.2;

    /// <summary>For what is at stake at a bridge with no length, and nothing else.</summary>
    [Range(1.0, 1000), Standing(Standing.Assumed)]
    public double BridgeLengthM { get; init; } = 10;
}
