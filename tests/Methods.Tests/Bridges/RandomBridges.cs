using RiskPipeline.Compute.Methods.Bridges.Flow;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Methods.Tests.Bridges;

/// <summary>Seeded bridges, from a brook on a steep slope to a river on a wide plain.</summary>
internal sealed class RandomBridges(int seed)
{
    private readonly Random random = new(seed);

    public double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());

    public bool Sometimes() => random.Next(2) == 0;

    public Bridge Next()
    {
        var channelM = Between(4, 80);
        var soffitM = Between(1.2, 7);
        var hasFloodplain = Sometimes();
        return new Bridge
        {
            River = new River
            {
                ChannelWidthM = channelM,
                ManningN = Between(0.025, 0.06),
                Slope = Between(0.0003, 0.05),
                FloodplainWidthM = hasFloodplain ? channelM * Between(0.5, 15) : 0,
                BankM = hasFloodplain ? soffitM * Between(0.2, 0.8) : 0,
                FloodplainN = Between(0.04, 0.15),
                BedD50M = Between(0.0001, 0.2),
            },
            OpeningM = channelM * Between(0.5, 2),
            SoffitM = soffitM,
            DeckDepthM = Between(0.4, 2),
            ApproachM = soffitM * Between(0.7, 1.6),
            OverflowLengthM = Between(10, 200),
            Piers = new(channelM > 12 ? random.Next(3) : 0, Between(0.4, 1.2))
            {
                LengthM = 8,
                AngleDeg = Sometimes() ? 0 : Between(2, 30),
            },
            Abutment = Sometimes() ? AbutmentForm.Wall : AbutmentForm.SpillThrough,
            FoundationDepthM = Between(0.8, 10),
            DegradationM = Sometimes() ? 0 : Between(0.1, 1),
            Deck = Sometimes() ? null : new LooseDeck(Between(1000, 15_000), Between(1, 5)),
            BlockedShare = Sometimes() ? 0 : Between(0.05, 0.5),
        };
    }

    /// <summary>Floods of which the rare ones reach about the soffit.</summary>
    public GumbelFloods FloodsAt(Bridge bridge)
    {
        var modeM3s = bridge.River.FlowM3s(bridge.SoffitM) * Between(0.05, 0.5);
        return new(modeM3s, modeM3s * Between(0.2, 0.5));
    }
}
