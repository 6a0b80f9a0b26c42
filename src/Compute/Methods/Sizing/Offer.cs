using RiskPipeline.Compute.Methods.Hydraulics.Hds5;

namespace RiskPipeline.Compute.Methods.Sizing;

/// <summary>One size of one product with one inlet, and all about it that does not depend on the site.</summary>
internal sealed class Offer
{
    private static readonly double[] Slopes = [-0.5, 0, 0.02, 0.06, 0.15, 0.4, 0.9];

    private readonly double[] inletFlowsM3s = new double[Slopes.Length];
    private readonly Channel channel;

    /// <param name="sizeIndex">The same for offers that differ in their inlet alone.</param>
    public Offer(Barrel barrel, BarrelPrice price, int sizeIndex, Blockage design, double headwaterRatio)
    {
        Barrel = barrel;
        Price = price;
        SizeIndex = sizeIndex;
        var conduit = new Conduit(barrel, InletChoice.For(barrel), 0, 0);
        channel = new Channel(conduit, Blockage.Clean, 0);
        var mouth = conduit.Opening(design.InletShare);
        MostHeadwaterM = barrel.HeightM + ((headwaterRatio - 1) * mouth.RiseM);
        for (var i = 0; i < Slopes.Length && !Hds5Capacity.IsClosed(design); i++)
        {
            inletFlowsM3s[i] = new InletRating(mouth, conduit.Inlet, Slopes[i]).FlowM3s(headwaterRatio * mouth.RiseM);
        }
    }

    public Barrel Barrel { get; }

    public BarrelPrice Price { get; }

    public int SizeIndex { get; }

    /// <summary>With the design blockage.</summary>
    public double MostHeadwaterM { get; }

    /// <summary>The index of the first tabulated slope that is not below the given one.</summary>
    public static int SlopeBand(double slope)
    {
        var found = Slopes.AsSpan().BinarySearch(slope);
        return Math.Clamp(found < 0 ? ~found : found, 1, Slopes.Length - 1);
    }

    /// <summary>
    /// No barrel on a slope in this band passes more, since inlet control changes only one way with the slope.
    /// </summary>
    public double MostFlowM3s(int slopeBand) =>
        Math.Max(inletFlowsM3s[slopeBand - 1], inletFlowsM3s[slopeBand]) * (1 + 1e-6);

    /// <summary>Of the clean barrel, as under inlet control, which is never the slower.</summary>
    public double OutletVelocityMS(double flowM3s, double slope, double tailwaterM)
    {
        var depthM = channel.FreeOutletDepthM(
            channel.Section.CriticalDepthM(flowM3s),
            channel.NormalDepthM(flowM3s, slope),
            tailwaterM
        );
        return channel.Section.At(depthM).AreaM2 is var areaM2 and > 0 ? flowM3s / areaM2 : 0;
    }
}
