namespace RiskPipeline.Compute.Methods.Gates;

/// <summary>An empty barrel in saturated ground, per metre of its length.</summary>
/// <param name="OuterM2">The area within the outside of the wall.</param>
internal readonly record struct BuriedBarrel(double OuterM2, double InnerM2, double OuterWidthM)
{
    public static BuriedBarrel Of(Barrel barrel, double wallM)
    {
        var fullness = barrel.Shape == Shape.Box ? 1 : Math.PI / 4;
        var outerWidthM = barrel.WidthM + (2 * wallM);
        var outerM2 = fullness * outerWidthM * (barrel.HeightM + (2 * wallM));
        return new(outerM2, fullness * barrel.WidthM * barrel.HeightM, outerWidthM);
    }

    /// <summary>Lift over weight. Side friction, headwalls and any water inside are left out.</summary>
    /// <param name="soilKpa">The submerged weight of the soil over the barrel.</param>
    public double FlotationUnity(double wallKnM3, double soilKpa)
    {
        var weightKnM = (wallKnM3 * (OuterM2 - InnerM2)) + (soilKpa * OuterWidthM);
        return GateLoad.WaterKnM3 * OuterM2 / (Gatehouse.FavourableWeightFactor * weightKnM);
    }
}

/// <summary>A free-standing structure on a shallow base, with no piles, cut-off or side friction.</summary>
internal sealed record Gatehouse
{
    /// <summary>Rijkswaterstaat (2018), §7.10.4.</summary>
    public const double FavourableWeightFactor = 0.9;

    /// <summary>Of EN 1997-1's second design approach.</summary>
    private const double SlidingFactor = 1.1;

    /// <summary>In air, with the soil and water that rest on its base.</summary>
    public required double WeightKn { get; init; }

    public required double WidthM { get; init; }

    public required double LengthM { get; init; }

    public required double BaseLevelM { get; init; }

    public required double FrictionDeg { get; init; }

    /// <summary>Thrust over friction. Infinite where the water lifts it.</summary>
    public double SlidingUnity(GateLoad load)
    {
        var outerM = Math.Max(0, load.OuterM - BaseLevelM);
        var innerM = Math.Max(0, load.InnerM - BaseLevelM);
        var headKnM = GateLoad.WaterKnM3 * Math.Max(0, (outerM * outerM) - (innerM * innerM)) / 2;
        var thrustKn = WidthM * (headKnM + load.Waves.ThrustKnM(outerM));
        var liftKn = GateLoad.WaterKnM3 * WidthM * LengthM * (outerM + innerM) / 2;
        var bearingKn = (FavourableWeightFactor * WeightKn) - liftKn;
        return bearingKn > 0
            ? thrustKn * SlidingFactor / (bearingKn * Math.Tan(double.DegreesToRadians(FrictionDeg)))
            : double.PositiveInfinity;
    }
}
