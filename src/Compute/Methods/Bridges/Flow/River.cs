using static RiskPipeline.Compute.Methods.Hydraulics.Physics;

namespace RiskPipeline.Compute.Methods.Bridges.Flow;

/// <summary>One flood as it would run with no bridge.</summary>
/// <param name="ChannelM2S">The flow per metre of the channel's width.</param>
/// <param name="FloodplainM2S">The flow per metre of the floodplain's width.</param>
internal readonly record struct NaturalFlow(double FlowM3s, double LevelM, double ChannelM2S, double FloodplainM2S);

/// <summary>A rectangular channel between level floodplains. Levels are above the channel's bed.</summary>
public sealed record River
{
    public required double ChannelWidthM { get; init; }

    public required double ManningN { get; init; }

    public required double Slope { get; init; }

    /// <summary>Both sides together.</summary>
    public double FloodplainWidthM { get; init; }

    public double BankM { get; init; }

    public double FloodplainN { get; init; } = 0.08;

    public double BedD50M { get; init; } = 0.002;

    /// <summary>
    /// The owner's flow by stage, which takes the place of Manning's formula. It has no flow at stage 0.
    /// </summary>
    public Curve? Rating { get; init; }

    public double ValleyWidthM => ChannelWidthM + FloodplainWidthM;

    public double OverBankM(double levelM) => Math.Max(0, levelM - BankM);

    public double AreaM2(double levelM) => (ChannelWidthM * levelM) + (FloodplainWidthM * OverBankM(levelM));

    /// <summary>Beyond the ends of a rating, the flow grows as Manning's does.</summary>
    public double FlowM3s(double levelM)
    {
        if (Rating is null)
        {
            return ManningM3s(levelM);
        }

        var ratedM = Math.Clamp(levelM, Rating.StagesM[0], Rating.StagesM[^1]);
        var ratedM3s = Rating.At(ratedM);
        return ratedM3s > 0 ? ratedM3s * ManningM3s(levelM) / ManningM3s(ratedM) : 0;
    }

    /// <param name="flowM3s">Above zero.</param>
    internal NaturalFlow Carrying(double flowM3s)
    {
        var highM = 1.0;
        while (FlowM3s(highM) < flowM3s)
        {
            highM *= 2;
        }

        var levelM = Roots.Find(flowM3s, (wantedM3s, atM) => FlowM3s(atM) - wantedM3s, 0, highM, 1e-9);
        levelM = Math.Max(levelM, 1e-9);
        var scale = flowM3s / ManningM3s(levelM);
        return new NaturalFlow(
            flowM3s,
            levelM,
            scale * StripM2S(levelM, ManningN),
            scale * StripM2S(OverBankM(levelM), FloodplainN)
        );
    }

    private double ManningM3s(double levelM) =>
        (ChannelWidthM * StripM2S(levelM, ManningN)) + (FloodplainWidthM * StripM2S(OverBankM(levelM), FloodplainN));

    /// <summary>
    /// Manning's formula for a wide strip. A steep stream is held at critical depth, which is cautious.
    /// </summary>
    private double StripM2S(double depthM, double manningN)
    {
        var uniformMS = Math.Cbrt(depthM * depthM) * Math.Sqrt(Slope) / manningN;
        return depthM * Math.Min(uniformMS, Math.Sqrt(GravityMS2 * depthM));
    }
}
