using RiskPipeline.Compute.Methods.Bridges.Flow;

namespace RiskPipeline.Compute.Methods.Bridges.Scour;

/// <summary>The scour of one flood by HEC-18's full formulas, below the local bed and with no degradation.</summary>
/// <param name="PierM">The local hole, which adds to the contraction scour.</param>
/// <param name="AbutmentM">The whole scour at an abutment.</param>
internal readonly record struct ScourDepths(double ContractionM, double PierM, double AbutmentM)
{
    public double DeepestM => Math.Max(ContractionM + PierM, AbutmentM);

    public static ScourDepths Of(Passage passage)
    {
        if (passage.UnderM3s <= 0)
        {
            return default;
        }

        var piers = passage.Bridge.Piers;
        var d50M = Math.Max(passage.Bridge.River.BedD50M, ContractionScour.FinestD50M);
        return new ScourDepths(
            Contraction(passage, d50M),
            piers.Count > 0 ? PierScour.DepthM(piers, passage.DepthM, passage.VelocityMS) : 0,
            Math.Max(0, IsSetBack(passage.Bridge) ? SetBack(passage, d50M) : AtChannel(passage, d50M))
        );
    }

    /// <summary>The widest opening whose abutments count as standing at the channel.</summary>
    public static double WidestAtChannelM(River river) =>
        river.ChannelWidthM + (AbutmentScour.SetBackShare * river.FloodplainWidthM);

    /// <summary>What is likely, where the formulas give what is seldom exceeded.</summary>
    public double MedianM(BridgeSettings settings) =>
        Math.Max(ContractionM + (settings.PierScourFactor * PierM), settings.AbutmentScourFactor * AbutmentM);

    public static bool IsSetBack(Bridge bridge) =>
        bridge.River.FloodplainWidthM > 0 && bridge.OpeningM > WidestAtChannelM(bridge.River);

    /// <summary>
    /// The smaller of the live-bed and clear-water depths holds (Aranguren Rojas 2019). That switches near the manual's
    /// critical velocity, has no jump, and allows for a bed that armours itself.
    /// </summary>
    private static double Contraction(Passage passage, double d50M)
    {
        var bridge = passage.Bridge;
        var river = bridge.River;
        var naturalM = passage.Natural.LevelM;
        var upstream = new ChannelFlow(river.ChannelWidthM * passage.Natural.ChannelM2S, river.ChannelWidthM);
        var opening = new ChannelFlow(passage.ChannelM3s, passage.ChannelOpeningM);
        var shearRatio = ContractionScour.ShearRatio(naturalM, river.Slope, ContractionScour.FallVelocityMS(d50M));
        var exponent = ContractionScour.LiveBedExponent(shearRatio);
        var clearM = ContractionScour.ClearWaterDepthM(opening, d50M);
        var liveM = ContractionScour.LiveBedDepthM(naturalM, upstream, opening, exponent);
        var scourM = Math.Max(0, Math.Min(liveM, clearM) - passage.DepthM);
        if (!passage.IsUnderPressure)
        {
            return scourM;
        }

        // What runs above the deck's top brings no sediment to the opening.
        var effectiveM = Math.Min(passage.HeadwaterM, bridge.DeckTopM);
        var effective = upstream with
        {
            FlowM3s = upstream.FlowM3s * Math.Pow(effectiveM / passage.HeadwaterM, 8.0 / 7),
        };
        var pressedM = Math.Min(ContractionScour.LiveBedDepthM(effectiveM, effective, opening, exponent), clearM);
        var separationM = ContractionScour.SeparationM(passage.HeadwaterM, bridge.SoffitM, bridge.DeckDepthM);
        return Math.Max(scourM, pressedM + separationM - bridge.SoffitM);
    }

    /// <summary>The clear-water depth is a limit here too, so that a bed that cannot move is not scoured.</summary>
    private static double AtChannel(Passage passage, double d50M)
    {
        var flowRatio = passage.ChannelM2S / passage.Natural.ChannelM2S;
        var contractedM = Math.Min(
            AbutmentScour.LiveBedDepthM(passage.Natural.LevelM, flowRatio),
            AbutmentScour.ClearWaterDepthM(passage.ChannelM2S, d50M)
        );
        return (AbutmentScour.AtChannelFactor(passage.Bridge.Abutment, flowRatio) * contractedM) - passage.DepthM;
    }

    private static double SetBack(Passage passage, double d50M)
    {
        if (passage.Natural.FloodplainM2S <= 0)
        {
            return 0;
        }

        var flowM2S = Math.Max(0, passage.UnderM3s - passage.ChannelM3s) / passage.FloodplainOpeningM;
        var factor = AbutmentScour.SetBackFactor(passage.Bridge.Abutment, flowM2S / passage.Natural.FloodplainM2S);
        return (factor * AbutmentScour.ClearWaterDepthM(flowM2S, d50M))
            - passage.Bridge.River.OverBankM(passage.DepthM);
    }
}
