using RiskPipeline.Engineering.Numerics;

namespace RiskPipeline.Engineering.Hydraulics.Hds5;

/// <summary>
/// Inlet control by HDS-5, appendix A, in SI units: head above the deposit against the flow through one barrel.
/// The intensity is X = 1.811·Q/(A√D), and a ratio is a head over the open height D.
/// </summary>
internal readonly struct InletRating
{
    private const double UnsubmergedUpTo = 3.5;
    private const double SubmergedFrom = 4.0;

    /// <summary>
    /// The slope term fades out below this ratio, where the charts end, so that no flow needs no head.
    /// </summary>
    private const double FullSlopeTermFrom = 0.5;

    /// <summary>
    /// Form 2 has a slope term only when submerged, which on a steep slope would let more flow need less head.
    /// </summary>
    private const double LeastTransitionRise = 0.02;

    /// <summary>
    /// Below the charts, form 2 would let a rounded inlet pass a flow on far less than its critical energy.
    /// </summary>
    private const double LeastCriticalShare = 0.9;

    private readonly Section section;
    private readonly InletType type;
    private readonly double slopeTerm;
    private readonly double flowPerIntensityM3s;
    private readonly double transitionDepthM;
    private readonly double transitionLowRatio;
    private readonly double transitionHighRatio;

    public InletRating(in Section section, InletType type, double slope)
    {
        (this.section, this.type, slopeTerm) = (section, type, type.SlopeFactor * slope);
        flowPerIntensityM3s = section.FullAreaM2 * Math.Sqrt(section.RiseM) / 1.811;
        transitionDepthM = section.CriticalDepthM(UnsubmergedUpTo * flowPerIntensityM3s);
        transitionLowRatio = UnsubmergedRatio(transitionDepthM);
        transitionHighRatio = Math.Max(
            (type.C * SubmergedFrom * SubmergedFrom) + type.Y + slopeTerm,
            transitionLowRatio + LeastTransitionRise
        );
    }

    public double HeadM(double flowM3s)
    {
        var intensity = flowM3s / flowPerIntensityM3s;
        return section.RiseM
            * intensity switch
            {
                >= SubmergedFrom => transitionHighRatio
                    + (type.C * ((intensity * intensity) - (SubmergedFrom * SubmergedFrom))),
                > UnsubmergedUpTo => double.Lerp(
                    transitionLowRatio,
                    transitionHighRatio,
                    (intensity - UnsubmergedUpTo) / (SubmergedFrom - UnsubmergedUpTo)
                ),
                _ => UnsubmergedRatio(section.CriticalDepthM(flowM3s)),
            };
    }

    /// <summary>For a head above zero.</summary>
    public double FlowM3s(double headM)
    {
        var ratio = headM / section.RiseM;
        if (ratio >= transitionHighRatio)
        {
            return flowPerIntensityM3s
                * Math.Sqrt((SubmergedFrom * SubmergedFrom) + ((ratio - transitionHighRatio) / type.C));
        }

        if (ratio >= transitionLowRatio)
        {
            return flowPerIntensityM3s
                * double.Lerp(
                    UnsubmergedUpTo,
                    SubmergedFrom,
                    (ratio - transitionLowRatio) / (transitionHighRatio - transitionLowRatio)
                );
        }

        // The critical depth gives both flow and head outright, so it is the unknown.
        return section
            .CriticalAt(
                Roots.Find(
                    (rating: this, ratio),
                    static (s, depthM) => Residual.Of(s.rating.UnsubmergedRatio(depthM), s.ratio, 1e-9),
                    new Sample(0, -ratio),
                    new Sample(transitionDepthM, transitionLowRatio - ratio),
                    1e-10 * section.RiseM
                )
            )
            .FlowM3s;
    }

    private double UnsubmergedRatio(double criticalDepthM)
    {
        var (flowM3s, energyM) = section.CriticalAt(criticalDepthM);
        var (critical, fitted) = (energyM / section.RiseM, type.K * Math.Pow(flowM3s / flowPerIntensityM3s, type.M));
        return type.Form == 1
            ? critical + fitted + (slopeTerm * Math.Min(1, critical / FullSlopeTermFrom))
            : Math.Max(fitted, LeastCriticalShare * critical);
    }
}
