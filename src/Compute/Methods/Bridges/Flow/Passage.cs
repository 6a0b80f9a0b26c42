using static RiskPipeline.Compute.Methods.Hydraulics.Physics;

namespace RiskPipeline.Compute.Methods.Bridges.Flow;

/// <summary>One flood on its way under and over one bridge.</summary>
internal sealed class Passage
{
    /// <summary>Critical flow in the opening after the contraction's loss, in m^0.5/s.</summary>
    private const double ChokedCoefficient = 1.495;

    // HEC-RAS's coefficients for pressure flow, with the outlet free and drowned.
    private const double SluiceCoefficient = 0.5;
    private const double OrificeCoefficient = 0.8;

    /// <summary>A weir loses capacity once the fall over it is less than this share of the head.</summary>
    private const double DrowningShare = 0.2;

    /// <summary>Keeps the formulas finite at an opening that is as good as shut.</summary>
    private const double LeastOpenShare = 0.01;

    private readonly EnergyBalance energy;

    public Passage(Bridge bridge, NaturalFlow natural)
    {
        Bridge = bridge;
        Natural = natural;
        var river = bridge.River;
        var openShare = Math.Max(1 - bridge.BlockedShare, LeastOpenShare);
        var spannedM = Math.Min(bridge.OpeningM, river.ChannelWidthM);
        var betweenPiersM = Math.Max(spannedM - (bridge.Piers.Count * bridge.Piers.WidthM), LeastOpenShare * spannedM);
        ChannelOpeningM = openShare * betweenPiersM;
        FloodplainOpeningM = openShare * Math.Clamp(bridge.OpeningM - river.ChannelWidthM, 0, river.FloodplainWidthM);
        energy = new EnergyBalance(natural, river.AreaM2(natural.LevelM), OpeningM2(natural.LevelM))
        {
            ExtraFrictionM = bridge.ExtraFrictionFactor * ExtraFrictionM(),
        };
        HeadwaterM = SolveHeadwaterM();
        UnderM3s = Math.Max(0, natural.FlowM3s - OverM3s(HeadwaterM));
    }

    public Bridge Bridge { get; }

    public NaturalFlow Natural { get; }

    /// <summary>The open width within the channel, net of piers and debris.</summary>
    public double ChannelOpeningM { get; }

    public double FloodplainOpeningM { get; }

    /// <summary>
    /// On a steep floodplain it can dip as the flow rises. <see cref="BridgeRating"/> levels that out.
    /// </summary>
    public double HeadwaterM { get; }

    public double UnderM3s { get; }

    public bool IsUnderPressure => HeadwaterM > Bridge.SoffitM;

    /// <summary>The flow under the bridge divides between channel and floodplain as the natural flow does.</summary>
    public double ChannelM3s => UnderM3s * ChannelOpeningM * Natural.ChannelM2S / WithinOpeningM3s;

    public double ChannelM2S => ChannelM3s / ChannelOpeningM;

    /// <summary>In the opening before any scour: the natural depth, or the critical one if that is greater.</summary>
    public double DepthM =>
        Math.Min(Bridge.SoffitM, Math.Max(Natural.LevelM, Math.Cbrt(ChannelM2S * ChannelM2S / GravityMS2)));

    public double VelocityMS => ChannelM2S / DepthM;

    private double WithinOpeningM3s =>
        (ChannelOpeningM * Natural.ChannelM2S) + (FloodplainOpeningM * Natural.FloodplainM2S);

    private double ExtraFrictionM()
    {
        var river = Bridge.River;
        var closedM = river.ChannelWidthM - ChannelOpeningM;
        if (Natural.LevelM > river.BankM)
        {
            closedM += river.FloodplainWidthM - FloodplainOpeningM;
        }

        return EnergyBalance.Friction(river.Slope, closedM, Natural.LevelM, WithinOpeningM3s / Natural.FlowM3s);
    }

    private double OpeningM2(double levelM) =>
        (ChannelOpeningM * levelM) + (FloodplainOpeningM * Bridge.River.OverBankM(levelM));

    /// <summary>
    /// The opening passes less once water touches the soffit. So free flow is tried first, and the headwater jumps
    /// where that is no longer enough.
    /// </summary>
    private double SolveHeadwaterM()
    {
        var lowM = Natural.LevelM;
        if (Surplus(lowM) >= -1e-9 * Natural.FlowM3s)
        {
            return lowM;
        }

        var highM = Math.Max(lowM, Bridge.SoffitM);
        for (var stepM = 0.25; Surplus(highM) < 0; stepM *= 2)
        {
            lowM = highM;
            highM += stepM;
        }

        return Roots.Find(this, static (passage, levelM) => passage.Surplus(levelM), lowM, highM, 1e-6);
    }

    private double Surplus(double levelM) => CapacityUnderM3s(levelM) + OverM3s(levelM) - Natural.FlowM3s;

    private double CapacityUnderM3s(double levelM)
    {
        var upstreamMS = Natural.FlowM3s / Bridge.River.AreaM2(levelM);
        var unpressedM3s = Math.Min(energy.FlowM3s(levelM, upstreamMS), ChokedM3s(levelM, upstreamMS));
        return levelM > Bridge.SoffitM ? Math.Min(unpressedM3s, PressedM3s(levelM, upstreamMS)) : unpressedM3s;
    }

    private double ChokedM3s(double levelM, double upstreamMS)
    {
        var headM = levelM + (EnergyBalance.ApproachFactor * upstreamMS * upstreamMS / (2 * GravityMS2));
        var overBankM = Bridge.River.OverBankM(headM);
        return ChokedCoefficient
            * ((ChannelOpeningM * headM * Math.Sqrt(headM)) + (FloodplainOpeningM * overBankM * Math.Sqrt(overBankM)));
    }

    /// <summary>
    /// The lesser of sluice and orifice flow, so that nothing jumps as the tailwater passes the soffit.
    /// </summary>
    private double PressedM3s(double levelM, double upstreamMS)
    {
        var approach = upstreamMS * upstreamMS;
        var sluiceMS = SluiceCoefficient * Math.Sqrt((2 * GravityMS2 * (levelM - (Bridge.SoffitM / 2))) + approach);
        var orificeMS = OrificeCoefficient * Math.Sqrt((2 * GravityMS2 * (levelM - Natural.LevelM)) + approach);
        return OpeningM2(Bridge.SoffitM) * Math.Min(sluiceMS, orificeMS);
    }

    private double OverM3s(double levelM) =>
        WeirM3s(levelM, Bridge.ApproachM, Bridge.OverflowLengthM) + WeirM3s(levelM, Bridge.DeckTopM, Bridge.OpeningM);

    private double WeirM3s(double levelM, double crestM, double lengthM)
    {
        var headM = levelM - crestM;
        if (headM <= 0)
        {
            return 0;
        }

        var fallM = levelM - Math.Max(Natural.LevelM, crestM);
        var drowning = Math.Min(1, Math.Sqrt(fallM / (DrowningShare * headM)));
        return Bridge.WeirCoefficient * drowning * lengthM * headM * Math.Sqrt(headM);
    }
}
