using RiskPipeline.Compute.Methods.Bridges.Flow;
using static RiskPipeline.Compute.Methods.Hydraulics.Physics;

namespace RiskPipeline.Compute.Methods.Bridges.Scour;

/// <summary>
/// The local hole at a pier (FHWA HEC-18, fifth edition, chapter 7). The formula is an envelope: most holes are far
/// shallower.
/// </summary>
internal static class PierScour
{
    /// <summary>K3, for clear water, a plane bed or small dunes.</summary>
    private const double BedFactor = 1.1;

    private const double AlignedDeg = 5;

    /// <summary>With the manual's limit for a round nose that faces the flow.</summary>
    public static double DepthM(Piers piers, double depthM, double velocityMS)
    {
        var widthM = WidthWithRaftM(piers.WidthM, piers.Raft, depthM);
        var isAligned = piers.AngleDeg <= AlignedDeg;
        var shape = (isAligned ? NoseFactor(piers.Nose) : 1) * AngleFactor(piers);
        var scourM = shape * UnlimitedM(widthM, depthM, velocityMS);
        if (!isAligned || piers.Nose != PierNose.Round)
        {
            return scourM;
        }

        var mostWidths = Froude(depthM, velocityMS) <= 0.8 ? 2.4 : 3;
        return Math.Min(scourM, mostWidths * widthM);
    }

    /// <summary>For a round nose that faces the flow.</summary>
    public static double UnlimitedM(double widthM, double depthM, double velocityMS) =>
        2 * BedFactor * Math.Pow(widthM, 0.65) * Math.Pow(depthM, 0.35) * Math.Pow(Froude(depthM, velocityMS), 0.43);

    /// <summary>K2.</summary>
    public static double AngleFactor(Piers piers)
    {
        var (sine, cosine) = Math.SinCos(double.DegreesToRadians(piers.AngleDeg));
        return Math.Pow(cosine + (Math.Min(piers.LengthM / piers.WidthM, 12) * sine), 0.65);
    }

    /// <summary>The bare pier that scours as this one does with its debris.</summary>
    public static double WidthWithRaftM(double widthM, Raft raft, double depthM)
    {
        var raftShare = Math.Min(1, raft.ShapeFactor * raft.DepthM / depthM);
        return double.Lerp(widthM, Math.Max(widthM, raft.WidthM), raftShare);
    }

    /// <summary>K1.</summary>
    private static double NoseFactor(PierNose nose) =>
        nose switch
        {
            PierNose.Square => 1.1,
            PierNose.Sharp => 0.9,
            _ => 1,
        };

    private static double Froude(double depthM, double velocityMS) => velocityMS / Math.Sqrt(GravityMS2 * depthM);
}
