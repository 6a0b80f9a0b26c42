using static RiskPipeline.Compute.Methods.Hydraulics.Physics;

namespace RiskPipeline.Compute.Methods.Gates;

/// <summary>Goda's pressure on a plain wall with no berm (Rijkswaterstaat 2018, appendix D).</summary>
/// <param name="SurfaceKpa">At the still water's level.</param>
/// <param name="ReachM">How far above the still water the pressure reaches.</param>
internal readonly record struct WavePressure(double SurfaceKpa, double BedKpa, double DepthM, double ReachM)
{
    private const double DesignOverSignificant = 2.2;

    /// <param name="angleDeg">Between the waves' direction and the wall's normal.</param>
    public static WavePressure Goda(double heightM, double periodS, double depthM, double angleDeg)
    {
        if (depthM <= 0)
        {
            return default;
        }

        var designM = Math.Min(DesignOverSignificant * heightM, 0.9 * depthM);
        var relativeDepth = 2 * Math.PI * depthM / LengthM(1.1 * periodS, depthM);
        var shoaling = 2 * relativeDepth / Math.Sinh(2 * relativeDepth);
        var obliquity = 1 + Math.Cos(double.DegreesToRadians(angleDeg));
        var surfaceKpa = 0.5 * obliquity * (0.6 + (0.5 * shoaling * shoaling)) * GateLoad.WaterKnM3 * designM;
        return new(surfaceKpa, surfaceKpa / Math.Cosh(relativeDepth), depthM, 0.75 * obliquity * designM);
    }

    /// <summary>
    /// The most that Goda's formula can give for a wave height, whatever the period, depth and angle.
    /// </summary>
    public static WavePressure Bound(double heightM)
    {
        var designM = DesignOverSignificant * heightM;
        var mostKpa = 1.1 * GateLoad.WaterKnM3 * designM;
        return new(mostKpa, mostKpa, DepthM: 0, 1.5 * designM);
    }

    /// <param name="belowM">Below the still water. Negative above it.</param>
    public double Kpa(double belowM)
    {
        if (belowM < 0)
        {
            return -belowM < ReachM ? SurfaceKpa * (1 + (belowM / ReachM)) : 0;
        }

        return belowM < DepthM ? double.Lerp(SurfaceKpa, BedKpa, belowM / DepthM) : BedKpa;
    }

    /// <summary>Per metre of a wall that stands in water of the given depth and is never overtopped.</summary>
    public double ThrustKnM(double wallDepthM) =>
        (SurfaceKpa * ReachM / 2) + (wallDepthM * (SurfaceKpa + Kpa(wallDepthM)) / 2);

    private static double LengthM(double periodS, double depthM)
    {
        var deepM = GravityMS2 * periodS * periodS / (2 * Math.PI);
        return Roots.Find(depthM, Excess, 1e-9, deepM, 1e-9);

        double Excess(double waterM, double lengthM) => lengthM - (deepM * Math.Tanh(2 * Math.PI * waterM / lengthM));
    }
}
