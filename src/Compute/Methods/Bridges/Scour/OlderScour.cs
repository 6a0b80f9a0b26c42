using RiskPipeline.Compute.Methods.Bridges.Flow;
using static RiskPipeline.Compute.Methods.Hydraulics.Physics;

namespace RiskPipeline.Compute.Methods.Bridges.Scour;

/// <summary>Older formulas for local scour, which a sheet shows for comparison. They decide nothing.</summary>
internal static class OlderScour
{
    /// <summary>HIRE takes over from Froehlich where the fill is this many depths long.</summary>
    private const double LongFillDepths = 25;

    /// <summary>At a pier, as in Tseng, Knepp and Schmalz (1975), eq. 16. It knows no velocity.</summary>
    public static double LaursenM(double pierWidthM, double depthM)
    {
        var widthRatio = pierWidthM / depthM;
        var scourRatio = Roots.Find(
            widthRatio,
            static (width, scour) => (5.5 * scour * (Math.Pow(1 + (scour / 11.5), 1.7) - 1)) - width,
            0,
            2 + widthRatio,
            1e-9
        );
        return scourRatio * depthM;
    }

    /// <summary>
    /// At either abutment of a bridge in the middle of its valley. Null where the fill blocks no flow.
    /// </summary>
    public static double? AbutmentM(Passage passage)
    {
        var bridge = passage.Bridge;
        var river = bridge.River;
        var natural = passage.Natural;
        var overBankM = river.OverBankM(natural.LevelM);
        var channelM = Math.Max(0, river.ChannelWidthM - bridge.OpeningM);
        var floodplainM = overBankM > 0 ? Math.Max(0, river.ValleyWidthM - bridge.OpeningM - channelM) : 0;
        var areaM2 = (channelM * natural.LevelM) + (floodplainM * overBankM);
        if (areaM2 <= 0)
        {
            return null;
        }

        var flowM3s = (channelM * natural.ChannelM2S) + (floodplainM * natural.FloodplainM2S);
        var blocked = new BlockedFlow(areaM2 / (channelM + floodplainM), flowM3s / areaM2)
        {
            ShapeFactor = bridge.Abutment == AbutmentForm.Wall ? 1 : BlockedFlow.SpillThroughFactor,
        };
        var lengthM = (channelM + floodplainM) / 2;
        return lengthM > LongFillDepths * blocked.DepthM ? blocked.HireM() : blocked.FroehlichM(lengthM);
    }
}

/// <summary>The flow that one approach fill turns aside.</summary>
internal sealed record BlockedFlow(double DepthM, double VelocityMS)
{
    public const double SpillThroughFactor = 0.55;

    /// <summary>K1: 1 for a wall.</summary>
    public double ShapeFactor { get; init; } = 1;

    /// <summary>Over 90 where the fill points upstream.</summary>
    public double AngleDeg { get; init; } = 90;

    private double Froude => VelocityMS / Math.Sqrt(GravityMS2 * DepthM);

    private double Factors => ShapeFactor * Math.Pow(AngleDeg / 90, 0.13);

    /// <summary>The depth that it adds is a margin for design.</summary>
    public double FroehlichM(double fillLengthM) =>
        DepthM * ((2.27 * Factors * Math.Pow(fillLengthM / DepthM, 0.43) * Math.Pow(Froude, 0.61)) + 1);

    public double HireM() => 4 * DepthM * Math.Pow(Froude, 0.33) * Factors / SpillThroughFactor;
}
