using static RiskPipeline.Compute.Methods.Hydraulics.Physics;

namespace RiskPipeline.Compute.Methods.Bridges.Scour;

/// <summary>A flow through a width of channel.</summary>
internal readonly record struct ChannelFlow(double FlowM3s, double WidthM);

/// <summary>The depth to which a narrowed flow lowers a loose bed (FHWA HEC-18, fifth edition, chapter 6).</summary>
internal static class ContractionScour
{
    /// <summary>Finer beds hold together, and the formulas would scour them too deep.</summary>
    public const double FinestD50M = 0.0002;

    /// <summary>Laursen's critical velocity is this times y^(1/6)·D50^(1/3), in SI.</summary>
    public const double CriticalFactor = 6.19;

    /// <summary>Ferguson and Church (2004), for quartz in water, in place of the manual's chart.</summary>
    public static double FallVelocityMS(double d50M) =>
        1.65 * GravityMS2 * d50M * d50M / (18e-6 + Math.Sqrt(1.2375 * GravityMS2 * d50M * d50M * d50M));

    /// <summary>The shear velocity over the fall velocity, which says how the sediment travels.</summary>
    public static double ShearRatio(double depthM, double slope, double fallVelocityMS) =>
        Math.Sqrt(GravityMS2 * depthM * slope) / fallVelocityMS;

    public static double LiveBedExponent(double shearRatio) =>
        shearRatio switch
        {
            < 0.5 => 0.59,
            <= 2 => 0.64,
            _ => 0.69,
        };

    /// <summary>The depth in the opening at which as much sediment leaves it as arrives.</summary>
    public static double LiveBedDepthM(
        double upstreamDepthM,
        ChannelFlow upstream,
        ChannelFlow opening,
        double exponent
    ) =>
        upstreamDepthM
        * Math.Pow(opening.FlowM3s / upstream.FlowM3s, 6.0 / 7)
        * Math.Pow(upstream.WidthM / opening.WidthM, exponent);

    /// <summary>The depth in the opening at which the bed no longer moves.</summary>
    public static double ClearWaterDepthM(ChannelFlow opening, double d50M)
    {
        var flowM2S = opening.FlowM3s / opening.WidthM;
        return Math.Pow(0.025 * flowM2S * flowM2S / Math.Pow(1.25 * d50M, 2.0 / 3), 3.0 / 7);
    }

    /// <summary>The thickness of the dead water under a drowned deck (section 6.10).</summary>
    /// <param name="headwaterM">Above the soffit's level.</param>
    public static double SeparationM(double headwaterM, double soffitM, double deckDepthM)
    {
        var aboveSoffitM = headwaterM - soffitM;
        var stoppedShare = Math.Min(aboveSoffitM, deckDepthM) / aboveSoffitM;
        return 0.5
            * soffitM
            * Math.Pow(soffitM * aboveSoffitM / (headwaterM * headwaterM), 0.2)
            * Math.Pow(stoppedShare, -0.1);
    }
}
