namespace RiskPipeline.Compute.Methods.Gates;

/// <summary>What a consequence class asks of a gate.</summary>
/// <param name="DesignProbability">The annual probability at which it reads its design level.</param>
/// <param name="WeightFactor">K_FI, which acts on self-weight only.</param>
/// <param name="LimitedHeadFactor">The margin on a head whose physical limit keeps it common (§7.10.3.5).</param>
internal sealed record ClassDemands(double DesignProbability, double WeightFactor, double LimitedHeadFactor)
{
    private const double ForCc2 = 1 + (0.07 * 3.8);

    public static ClassDemands Of(ConsequenceClass consequence) =>
        consequence switch
        {
            ConsequenceClass.Cc1 => new(DesignProbability: 5e-4, WeightFactor: 0.9, LimitedHeadFactor: ForCc2 / 1.1),
            ConsequenceClass.Cc2 => new(DesignProbability: 9e-5, WeightFactor: 1, LimitedHeadFactor: ForCc2),
            _ => new(DesignProbability: 1e-5, WeightFactor: 1.1, LimitedHeadFactor: ForCc2 * 1.1),
        };
}

/// <summary>
/// The water on a closed gate (Rijkswaterstaat 2018, chapter 7). It takes no partial factor: the margin lies in how
/// rare the level is.
/// </summary>
internal readonly record struct GateLoad(double OuterM, double InnerM, WavePressure Waves)
{
    public const double WaterKnM3 = 10;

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
