using RiskPipeline.Model;

namespace RiskPipeline.Compute.Methods.Bridges.Scour;

/// <summary>
/// Scour at an abutment by NCHRP 24-20 (FHWA HEC-18, fifth edition, chapter 8). It includes the contraction scour. The
/// factors are a third party's readings of the manual's charts, good to about 0.05.
/// </summary>
internal static class AbutmentScour
{
    /// <summary>
    /// An abutment stands at the channel unless the bridge spans more than this share of the floodplain.
    /// </summary>
    public const double SetBackShare = 0.25;

    private static readonly double[] FlowRatios = [1, 1.05, 1.1, 1.2, 1.3, 1.4, 1.6, 2, 2.5, 3, 4, 5];
    private static readonly double[] ChannelSpill =
    [
        1.2,
        1.52,
        1.59,
        1.67,
        1.65,
        1.53,
        1.31,
        1.17,
        1.12,
        1.1,
        1.1,
        1.1,
    ];
    private static readonly double[] ChannelWall = [1.2, 1.51, 1.58, 1.73, 1.75, 1.72, 1.51, 1.23, 1.12, 1.1, 1.1, 1.1];
    private static readonly double[] SetBackSpill = [1, 1.38, 1.69, 1.97, 2.1, 2.16, 2.16, 2, 1.75, 1.5, 1.24, 1.13];
    private static readonly double[] SetBackWall = [1, 2.26, 2.49, 2.62, 2.57, 2.47, 2.23, 1.99, 1.74, 1.5, 1.24, 1.14];

    /// <summary>The deepest water at an abutment by the channel, over the depth after contraction scour.</summary>
    /// <param name="flowRatio">The flow per metre in the opening over that upstream.</param>
    public static double AtChannelFactor(AbutmentForm form, double flowRatio) =>
        Interpolation.Linear(FlowRatios, form == AbutmentForm.Wall ? ChannelWall : ChannelSpill, flowRatio);

    /// <summary>The same for an abutment that is set back on the floodplain.</summary>
    public static double SetBackFactor(AbutmentForm form, double flowRatio) =>
        Interpolation.Linear(FlowRatios, form == AbutmentForm.Wall ? SetBackWall : SetBackSpill, flowRatio);

    public static double LiveBedDepthM(double upstreamDepthM, double flowRatio) =>
        upstreamDepthM * Math.Pow(flowRatio, 6.0 / 7);

    public static double ClearWaterDepthM(double flowM2S, double d50M) =>
        Math.Pow(flowM2S / (ContractionScour.CriticalFactor * Math.Cbrt(d50M)), 6.0 / 7);
}
