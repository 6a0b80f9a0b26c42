using System.Runtime.CompilerServices;

namespace RiskPipeline.Compute.Methods.Hydraulics.Hds5;

/// <summary>
/// Inlet control by HDS-5, appendix A, without dimensions. The intensity is X = 1.811·Q/(A√D) in SI units, and a ratio
/// is a head over the open height D.
/// </summary>
internal readonly struct InletEquations(InletType type, double slope)
{
    public const double UnsubmergedUpTo = 3.5;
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

    private readonly double slopeTerm = type.SlopeFactor * slope;

    /// <summary>The flow at an intensity of one.</summary>
    public static double UnitFlowM3s(double areaM2, double riseM) => areaM2 * Math.Sqrt(riseM) / 1.811;

    /// <summary>The term K·X^M of the unsubmerged equations.</summary>
    public double Fitted(double intensity) => type.K * Math.Pow(intensity, type.M);

    /// <param name="critical">The specific energy of critical flow, over the open height.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double UnsubmergedRatio(double critical, double fitted) =>
        type.Form == 1
            ? critical + fitted + (slopeTerm * Math.Min(1, critical / FullSlopeTermFrom))
            : Math.Max(fitted, LeastCriticalShare * critical);

    /// <summary>For an intensity above <see cref="UnsubmergedUpTo"/>, where the ratio is the given one.</summary>
    public double SubmergedRatio(double intensity, double transitionLowRatio)
    {
        var highRatio = TransitionHighRatio(transitionLowRatio);
        if (intensity >= SubmergedFrom)
        {
            return highRatio + (type.C * ((intensity * intensity) - (SubmergedFrom * SubmergedFrom)));
        }

        var share = (intensity - UnsubmergedUpTo) / (SubmergedFrom - UnsubmergedUpTo);
        return double.Lerp(transitionLowRatio, highRatio, share);
    }

    /// <summary>The inverse of <see cref="SubmergedRatio"/>.</summary>
    public double SubmergedIntensity(double ratio, double transitionLowRatio)
    {
        var highRatio = TransitionHighRatio(transitionLowRatio);
        if (ratio >= highRatio)
        {
            return Math.Sqrt((SubmergedFrom * SubmergedFrom) + ((ratio - highRatio) / type.C));
        }

        var share = (ratio - transitionLowRatio) / (highRatio - transitionLowRatio);
        return double.Lerp(UnsubmergedUpTo, SubmergedFrom, share);
    }

    private double TransitionHighRatio(double transitionLowRatio) =>
        Math.Max(
            (type.C * SubmergedFrom * SubmergedFrom) + type.Y + slopeTerm,
            transitionLowRatio + LeastTransitionRise
        );
}
