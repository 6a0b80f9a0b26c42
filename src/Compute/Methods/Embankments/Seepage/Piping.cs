using static RiskPipeline.Compute.Methods.Hydraulics.Physics;

namespace RiskPipeline.Compute.Methods.Embankments.Seepage;

/// <summary>The sand that a pipe would erode through.</summary>
internal readonly record struct Aquifer(double ThicknessM, double GrainD70M, double PermeabilityMS);

/// <summary>The heads at which seepage starts to carry soil away, after Rijkswaterstaat (2018, §6).</summary>
internal static class Piping
{
    public const double CriticalHeaveGradient = 0.5;

    /// <summary>The head lost in the crack through a tight layer, per metre of that layer.</summary>
    public const double BlanketHeadShare = 0.3;

    private const double WaterKnM3 = 9.81;
    private const double GrainKnM3 = 26;
    private const double ReferenceGrainM = 2.08e-4;
    private const double ViscosityM2S = 1.33e-6;

    public static double LaneHeadM(double verticalM, double horizontalM, double creepFactor) =>
        (verticalM + (horizontalM / 3)) / creepFactor;

    public static double BlighHeadM(double horizontalM, double creepFactor) => horizontalM / creepFactor;

    /// <summary>Eq. 6.12: the product of a resistance, a scale and a geometry factor.</summary>
    public static double SellmeijerHeadM(double lengthM, Aquifer aquifer)
    {
        if (lengthM == 0)
        {
            return 0;
        }

        var resistance = 0.25 * Math.Tan(double.DegreesToRadians(37)) * (GrainKnM3 - WaterKnM3) / WaterKnM3;
        var intrinsicM2 = ViscosityM2S * aquifer.PermeabilityMS / GravityMS2;
        var scale =
            ReferenceGrainM / Math.Cbrt(intrinsicM2 * lengthM) * Math.Pow(aquifer.GrainD70M / ReferenceGrainM, 0.4);
        var ratio = aquifer.ThicknessM / lengthM;

        // Where the aquifer is as thick as the path is long the exponent divides by zero, and the power tends to e^0.1.
        var geometry =
            0.91
            * (
                Math.Abs(ratio - 1) < 1e-8 ? Math.Exp(0.1) : Math.Pow(ratio, (0.28 / (Math.Pow(ratio, 2.8) - 1)) + 0.04)
            );
        return lengthM * resistance * scale * geometry;
    }

    /// <summary>
    /// γ_pip, from the annual probabilities allowed for this structure's piping and for the whole route.
    /// </summary>
    public static double SafetyFactor(double required, double routeMost) =>
        1.04
        * Math.Exp((0.37 * StandardNormal.ExceededWith(required)) - (0.43 * StandardNormal.ExceededWith(routeMost)));
}
