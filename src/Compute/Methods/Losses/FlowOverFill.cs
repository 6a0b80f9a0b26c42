using static RiskPipeline.Compute.Methods.Hydraulics.Physics;

namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>
/// Critical flow over a level crest, and the fill that it erodes during a triangular flood (Tseng, Knepp and Schmalz
/// 1975, eq. 6–12). The report holds the peak rate throughout; here the rate is integrated over the hydrograph.
/// </summary>
internal sealed class FlowOverFill
{
    /// <summary>Eq. 10 in SI: 0.7868·V^3.8 kg per metre and second.</summary>
    private const double ErosionFactor = 0.7868,
        ErosionExponent = 3.8;

    /// <summary>Velocity goes with the cube root of the overflow, and integration over the triangle adds one.</summary>
    private const double Power = (ErosionExponent / 3) + 1;

    /// <summary>What is left after a step of Newton's method is about the square of that step.</summary>
    private const double LastStepShare = 0.01;

    private static readonly double WeirCoefficient = Math.Sqrt(GravityMS2) * Math.Pow(2.0 / 3, 1.5);

    private readonly double lengthM;
    private readonly double floodH;
    private readonly double volumeFactor;
    private readonly double thresholdTerm;

    public FlowOverFill(double lengthM, double floodH, DamageSettings settings)
    {
        this.lengthM = lengthM;
        this.floodH = floodH;

        // At critical depth V³ = g·q, for a flow q per metre.
        ErodingM3s = lengthM * Math.Pow(settings.ErosionVelocityMs, 3) / GravityMS2;
        volumeFactor =
            ErosionFactor
            * Math.Pow(GravityMS2 / lengthM, Power - 1)
            * lengthM
            * floodH
            * 3600
            / (Power * settings.FillDensityKgM3);
        thresholdTerm = Math.Pow(ErodingM3s, Power);
    }

    /// <summary>The overflow at which erosion starts.</summary>
    public double ErodingM3s { get; }

    /// <summary>The head that drives a flow through critical depth over a width.</summary>
    public static double HeadM(double flowM3s, double widthM)
    {
        var rootOfHead = CubeRoot.Of(flowM3s / (WeirCoefficient * widthM));
        return rootOfHead * rootOfHead;
    }

    public double DepthM(double overflowM3s) => HeadM(overflowM3s, lengthM);

    public static double FlowM3s(double headM, double widthM) => WeirCoefficient * widthM * headM * Math.Sqrt(headM);

    public double FlowM3s(double depthM) => FlowM3s(depthM, lengthM);

    /// <summary>How long a flood stays above a flow.</summary>
    public double HoursAbove(double flowM3s, double peakM3s) =>
        peakM3s > flowM3s ? floodH * (1 - (flowM3s / peakM3s)) : 0;

    /// <param name="passedM3s">What passes without running over the crest.</param>
    public double ErodedM3(double peakM3s, double passedM3s) =>
        peakM3s - passedM3s > ErodingM3s
            ? volumeFactor * (Math.Pow(peakM3s - passedM3s, Power) - thresholdTerm) / peakM3s
            : 0;

    /// <summary>The inverse of <see cref="ErodedM3"/>.</summary>
    public double PeakErodingM3s(double volumeM3, double passedM3s)
    {
        // Newton's method on q = (threshold + k·(q + passed))^(1/Power). The right side is concave, and its slope at
        // the start is under one, so every step after the first falls towards the only root.
        var k = volumeM3 / volumeFactor;
        var overflowM3s = Math.Max(ErodingM3s, Math.Pow(k, 1 / (Power - 1)));
        double step;
        do
        {
            var inner = thresholdTerm + (k * (overflowM3s + passedM3s));
            var root = Math.Pow(inner, 1 / Power);
            step = (overflowM3s - root) / (1 - (k * root / (Power * inner)));
            overflowM3s -= step;
        } while (Math.Abs(step) > LastStepShare * overflowM3s);

        return passedM3s + overflowM3s;
    }
}
