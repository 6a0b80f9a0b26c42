using RiskPipeline.Model;

namespace RiskPipeline.Compute.Methods.Gates;

/// <summary>Characteristic strengths, and the unit weight.</summary>
internal readonly record struct Timber(double BendingMpa, double CompressionMpa, double WeightKnM3)
{
    /// <summary>Strength class D70, as in the guide's example.</summary>
    public static Timber Azobe { get; } = new(70, 36, 10);

    /// <summary>The k_mod of a load as short as a high water.</summary>
    public double WaterDurationFactor { get; init; } = 0.7;
}

/// <summary>A simply supported beam or stop log, which carries the pressure over its spacing.</summary>
internal readonly record struct Beam(double SpanM, double SpacingM)
{
    private const double TimberFactor = 1.3;
    private const double WeightDurationFactor = 0.5;

    /// <summary>γ_G times ξ, on unfavourable self-weight.</summary>
    private const double SelfWeightFactor = 1.35 * 0.89;

    /// <summary>k_m: the share of bending about one axis that counts beside that about the other.</summary>
    private const double CrossShare = 0.7;

    /// <summary>Along the flow.</summary>
    public double DepthM { get; init; }

    public double HeightM { get; init; }

    /// <summary>Null unless the leaves are mitred and so press on each other.</summary>
    public double? MitreDeg { get; init; }

    /// <summary>
    /// Bending about both axes with thrust (Rijkswaterstaat 2018, §11.6.11). Not shear, nor buckling.
    /// </summary>
    /// <param name="weightFactor">K_FI.</param>
    public double TimberUnity(double pressureKpa, Timber timber, double weightFactor)
    {
        var loadKnM = pressureKpa * SpacingM;
        var weightKnM = weightFactor * SelfWeightFactor * timber.WeightKnM3 * DepthM * HeightM;
        var waterKpa = MomentKnm(loadKnM) / (HeightM * DepthM * DepthM / 6);
        var weightKpa = MomentKnm(weightKnM) / (DepthM * HeightM * HeightM / 6);
        var thrustKn = MitreDeg is { } angle ? loadKnM * SpanM / (2 * Math.Tan(double.DegreesToRadians(angle))) : 0;

        var water = waterKpa / DesignKpa(timber.BendingMpa, timber.WaterDurationFactor);
        var weight = weightKpa / DesignKpa(timber.BendingMpa, WeightDurationFactor);
        var thrust = thrustKn / (DepthM * HeightM) / DesignKpa(timber.CompressionMpa, timber.WaterDurationFactor);
        return (thrust * thrust) + Math.Max(weight + (CrossShare * water), (CrossShare * weight) + water);
    }

    /// <summary>Elastic bending alone.</summary>
    public double SteelUnity(double pressureKpa, double modulusCm3, double strengthMpa) =>
        MomentKnm(pressureKpa * SpacingM) / (modulusCm3 * 1e-6 * strengthMpa * 1000);

    private static double DesignKpa(double strengthMpa, double durationFactor) =>
        1000 * strengthMpa * durationFactor / TimberFactor;

    private double MomentKnm(double loadKnM) => loadKnM * SpanM * SpanM / 8;
}

/// <summary>A flat, unribbed leaf that rests on its seat, by the theory of thin plates.</summary>
/// <param name="Factor">The greatest stress over p·(span/thickness)².</param>
internal readonly record struct Plate(double SpanM, double Factor)
{
    private const double StripFactor = 0.75;

    // Navier's series for a rectangle, by its long side over its short one.
    private static readonly double[] Ratios = [1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4, 5, 10];
    private static readonly double[] Factors =
    [
        0.287,
        0.397,
        0.487,
        0.557,
        0.610,
        0.678,
        0.713,
        0.741,
        0.748,
        StripFactor,
    ];

    public static Plate Round(double diameterM) => new(diameterM, 1.2375 / 4);

    public static Plate Rectangle(double widthM, double heightM)
    {
        var shortM = Math.Min(widthM, heightM);
        return new(shortM, Interpolation.Linear(Ratios, Factors, Math.Max(widthM, heightM) / shortM));
    }

    public static Plate HeldOnTwoSides(double spanM) => new(spanM, StripFactor);

    public double Unity(double pressureKpa, double thicknessM, double strengthMpa)
    {
        var slenderness = SpanM / thicknessM;
        return Factor * pressureKpa * slenderness * slenderness / (1000 * strengthMpa);
    }
}
