namespace RiskPipeline.Compute.Methods.Gates;

/// <summary>
/// The water on a closed gate (Rijkswaterstaat 2018, chapter 7). It takes no partial factor: the margin lies in how
/// rare the level is.
/// </summary>
internal readonly record struct GateLoad(double OuterM, double InnerM, WavePressure Waves)
{
    public const double WaterKnM3 = 10;

    /// <summary>The annual probability at which a class reads its design level.</summary>
    public static double DesignProbability(ConsequenceClass consequence) =>
        consequence switch
        {
            ConsequenceClass.Cc1 => 5e-4,
            ConsequenceClass.Cc2 => 9e-5,
            _ => 1e-5,
        };

    /// <summary>K_FI, which acts on self-weight only.</summary>
    public static double WeightFactor(ConsequenceClass consequence) =>
        consequence switch
        {
            ConsequenceClass.Cc1 => 0.9,
            ConsequenceClass.Cc2 => 1,
            _ => 1.1,
        };

    /// <summary>The margin on a head that has a physical limit, and so cannot be made rare (§7.10.3.5).</summary>
    public static double LimitedHeadFactor(ConsequenceClass consequence)
    {
        const double ForCc2 = 1 + (0.07 * 3.8);
        return consequence switch
        {
            ConsequenceClass.Cc1 => ForCc2 / 1.1,
            ConsequenceClass.Cc2 => ForCc2,
            _ => ForCc2 * 1.1,
        };
    }

    /// <summary>The net pressure at a level.</summary>
    public double PressureKpa(double levelM) =>
        (WaterKnM3 * Math.Max(0, OuterM - Math.Max(InnerM, levelM))) + Waves.Kpa(OuterM - levelM);

    /// <summary>
    /// The greatest pressure at or above a level. Under the inner water the head is even and the waves press harder
    /// higher up, so the sill need not be the worst place.
    /// </summary>
    public double GreatestKpa(double lowestM) =>
        Math.Max(PressureKpa(lowestM), PressureKpa(Math.Max(lowestM, Math.Min(InnerM, OuterM))));
}
