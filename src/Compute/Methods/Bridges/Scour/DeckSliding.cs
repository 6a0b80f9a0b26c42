using RiskPipeline.Compute.Methods.Bridges.Flow;
using static RiskPipeline.Compute.Methods.Hydraulics.Physics;

namespace RiskPipeline.Compute.Methods.Bridges.Scour;

/// <summary>
/// Drag against the friction of a loose deck (Aranguren Rojas 2019). Lift is left out: it mostly presses the deck down.
/// </summary>
internal static class DeckSliding
{
    private const double WaterKgM3 = 1000;

    public static bool Slides(Passage passage, BridgeSettings settings)
    {
        var bridge = passage.Bridge;
        if (bridge.Deck is not { } deck || !passage.IsUnderPressure)
        {
            return false;
        }

        var wettedM = Math.Min(passage.HeadwaterM - bridge.SoffitM, bridge.DeckDepthM);
        var wetted = deck with { VolumeM3M = deck.VolumeM3M * wettedM / bridge.DeckDepthM };
        return passage.VelocityMS > VelocityMS(wetted, wettedM, settings);
    }

    /// <summary>The velocity that moves a deck, of which the given volume is under water. Zero if it floats.</summary>
    public static double VelocityMS(LooseDeck deck, double wettedM, BridgeSettings settings)
    {
        var bearingKgM = Math.Max(0, deck.MassKgM - (WaterKgM3 * deck.VolumeM3M));
        return Math.Sqrt(
            2 * settings.DeckFriction * GravityMS2 * bearingKgM / (WaterKgM3 * settings.DeckDrag * wettedM)
        );
    }
}
