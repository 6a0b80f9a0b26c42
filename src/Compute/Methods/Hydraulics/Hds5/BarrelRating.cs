namespace RiskPipeline.Compute.Methods.Hydraulics.Hds5;

/// <summary>
/// Headwater above the clean inlet's invert against the flow through one barrel, which must not be fully blocked.
/// </summary>
internal sealed class BarrelRating
{
    /// <summary>Flows under this share of the opening's own scale count as still water.</summary>
    private const double TrickleShare = 1e-9;

    private readonly Channel channel;
    private readonly InletRating inlet;
    private readonly double inletBedM;
    private readonly double trickleM3s;
    private readonly double constrictionLoss;

    public BarrelRating(Conduit conduit, Blockage blockage, double tailwaterM)
    {
        channel = new Channel(conduit, blockage, tailwaterM);
        var mouth = blockage.InletShare > blockage.BarrelShare ? conduit.Opening(blockage.InletShare) : channel.Section;
        inlet = new InletRating(mouth, conduit.Inlet, conduit.Slope);
        inletBedM = blockage.AtInletShare * conduit.Barrel.HeightM;
        trickleM3s = TrickleShare * mouth.FullAreaM2 * Math.Sqrt(mouth.RiseM);
        constrictionLoss = conduit.ConstrictionLoss(mouth.FullAreaM2, channel.Section.FullAreaM2);
    }

    public int Count => channel.Conduit.Barrel.Count;

    /// <summary>The level that the water must pass before any flows.</summary>
    public double StillM => Math.Max(inletBedM, channel.StillM);

    public double InletHeadwaterM(double flowM3s) => inletBedM + (flowM3s > trickleM3s ? inlet.HeadM(flowM3s) : 0);

    public double OutletHeadwaterM(double flowM3s) =>
        flowM3s > trickleM3s
            ? channel.DepositM + new Backwater(channel, flowM3s).HeadM() + (constrictionLoss * flowM3s * flowM3s)
            : channel.StillM;

    public double HeadwaterM(double flowM3s) => Math.Max(InletHeadwaterM(flowM3s), OutletHeadwaterM(flowM3s));

    public double FlowM3s(double headwaterM)
    {
        if (headwaterM <= StillM)
        {
            return 0;
        }

        var inletM3s = inlet.FlowM3s(headwaterM - inletBedM);
        var outletM = OutletHeadwaterM(inletM3s);
        var stillM = channel.StillM;
        if (outletM <= headwaterM)
        {
            return inletM3s;
        }

        // The head over still water grows roughly in step with the flow, which gives a close second point.
        var high = new Sample(inletM3s, outletM - headwaterM);
        var guessM3s = inletM3s * (headwaterM - stillM) / (outletM - stillM);
        var guess = new Sample(guessM3s, OutletHeadwaterM(guessM3s) - headwaterM);
        return Roots.Find(
            (rating: this, stillM, headM: headwaterM - stillM),
            static (s, flowM3s) => Residual.Of(s.rating.OutletHeadwaterM(flowM3s) - s.stillM, s.headM, 2e-7),
            guess.Y > 0 ? new Sample(0, stillM - headwaterM) : high,
            guess,
            1e-7 * guessM3s
        );
    }

    /// <summary>The state at a flow through this one barrel.</summary>
    public FlowState State(double flowM3s)
    {
        var inletM = InletHeadwaterM(flowM3s);
        var outletM = OutletHeadwaterM(flowM3s);
        var section = channel.Section;
        var isFlowing = flowM3s > trickleM3s;
        var criticalM = isFlowing ? section.CriticalDepthM(flowM3s) : 0;
        var normalM = isFlowing ? channel.NormalDepthM(flowM3s, channel.Conduit.Slope) : 0;
        var depthM = channel.FreeOutletDepthM(criticalM, inletM >= outletM ? normalM : null, channel.TailwaterOverBedM);
        var areaM2 = section.At(depthM).AreaM2;
        return new FlowState
        {
            HeadwaterM = Math.Max(inletM, outletM),
            Control = inletM >= outletM ? Control.Inlet : Control.Outlet,
            InletControlHeadwaterM = inletM,
            OutletControlHeadwaterM = Math.Max(outletM, 0),
            OutletVelocityMS = areaM2 > 0 ? flowM3s / areaM2 : 0,
            OutletDepthM = depthM,
            CriticalDepthM = criticalM,
            NormalDepthM = normalM,
            BarrelFlowM3s = flowM3s,
            Hds5Code = channel.Conduit.Inlet.Code,
        };
    }
}
