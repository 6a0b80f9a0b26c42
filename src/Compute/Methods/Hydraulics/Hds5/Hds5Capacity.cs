using RiskPipeline.Compute.Methods.Hydraulics.Kalnes;

namespace RiskPipeline.Compute.Methods.Hydraulics.Hds5;

/// <summary>
/// Capacity and headwater by FHWA HDS-5: the worse of inlet and outlet control, with all barrels under one headwater.
/// </summary>
internal sealed class Hds5Capacity : ICapacityModel
{
    /// <summary>An opening smaller than this share of the height is closed.</summary>
    private const double ClosedShare = 1e-6;

    private readonly Culvert culvert;
    private readonly Hds5Settings settings;
    private readonly Conduit[] conduits;
    private readonly double heightM;
    private readonly double brimM;

    public Hds5Capacity(Culvert culvert, Hds5Settings settings)
    {
        this.culvert = culvert;
        this.settings = settings;
        heightM = culvert.Tallest.HeightM;
        brimM = culvert.BrimM ?? RoadM;
        conduits = new Conduit[culvert.Barrels.Count];
        for (var i = 0; i < conduits.Length; i++)
        {
            conduits[i] = Conduit.Of(culvert.Barrels[i], settings);
        }
    }

    private double RoadM => culvert.CrestM ?? (culvert.Tallest.HeightM + StandIns.CoverForHeadwaterM);

    /// <summary>The model, with what it assumes and doubts noted.</summary>
    public static Hds5Capacity Create(Culvert culvert, Hds5Settings settings, Notes notes)
    {
        var model = new Hds5Capacity(culvert, settings);
        foreach (var (barrel, inlet, lengthM, slope) in model.conduits)
        {
            AssumeIf(
                barrel.Inlet is null && barrel.Hds5Code is null,
                CoreColumns.Inlet,
                (int)InletChoice.LessFavourable(barrel)
            );
            AssumeIf(barrel.LengthM is null, CoreColumns.LengthM, lengthM);
            AssumeIf(barrel.Slope is null, CoreColumns.Slope, slope);
            AssumeIf(barrel.Material is null && barrel.ManningN is null, CoreColumns.ManningN, barrel.WallManningN);
            notes.Warn(
                barrel.Hds5Code is null || InletChoice.Suits(inlet, barrel.Shape)
                    ? Caveats.None
                    : Caveats.InletCodeDoubtful
            );
        }

        return model;

        void AssumeIf(bool isLacking, Column column, double number)
        {
            if (isLacking)
            {
                notes.Assume(column, number);
            }
        }
    }

    public static bool IsClosed(Blockage blockage) => blockage.AtInletShare > 1 - ClosedShare;

    /// <summary>The same model from tables, for callers that ask it many times.</summary>
    public TabulatedCapacity Tabulated() => new(this, conduits, culvert.TailwaterM);

    /// <summary>In the flood situation, the tallest barrel sets it for all.</summary>
    public double HeadwaterM(Situation situation, Blockage blockage) =>
        situation == Situation.Flood
            ? Math.Min(heightM * double.Lerp(InletControl.SafeHeadRatio, 1, blockage.AtInletShare), brimM)
            : culvert.ExtremeHeadwaterM;

    public double CapacityM3s(Situation situation, Blockage blockage) =>
        FlowM3s(HeadwaterM(situation, blockage), blockage);

    public double FlowM3s(double headwaterM, Blockage blockage) => BarrelsM3s(Ratings(blockage), headwaterM);

    /// <summary>The state at a total flow, of which some may pass over the road.</summary>
    public FlowState AtFlow(double flowM3s, Blockage blockage)
    {
        var ratings = Ratings(blockage);
        if (ratings is [var only] && only.State(flowM3s / only.Count) is var state && state.HeadwaterM <= RoadM)
        {
            return state with { BarrelFlowM3s = flowM3s };
        }

        var headwaterM = SharedHeadwaterM(ratings, flowM3s);
        var roadM3s = ratings.Length == 0 ? flowM3s : Math.Min(RoadM3s(headwaterM), flowM3s);
        var fastest = ratings
            .Select(rating => rating.State(rating.FlowM3s(headwaterM)))
            .MaxBy(barrel => barrel.OutletVelocityMS)
            ?? new FlowState { InletControlHeadwaterM = headwaterM, Hds5Code = conduits[0].Inlet.Code };
        return fastest with { HeadwaterM = headwaterM, BarrelFlowM3s = flowM3s - roadM3s, RoadFlowM3s = roadM3s };
    }

    private static double BarrelsM3s(BarrelRating[] ratings, double headwaterM)
    {
        var totalM3s = 0.0;
        foreach (var rating in ratings)
        {
            totalM3s += rating.Count * rating.FlowM3s(headwaterM);
        }

        return totalM3s;
    }

    private BarrelRating[] Ratings(Blockage blockage)
    {
        var ratings = IsClosed(blockage) ? [] : new BarrelRating[conduits.Length];
        for (var i = 0; i < ratings.Length; i++)
        {
            ratings[i] = new BarrelRating(conduits[i], blockage, culvert.TailwaterM);
        }

        return ratings;
    }

    private double SharedHeadwaterM(BarrelRating[] ratings, double flowM3s)
    {
        // Nothing flows at the low end, and at the high end the road alone takes more than everything.
        var spillM = Math.Max(RoadM, culvert.TailwaterM - conduits[0].FallM);
        var lowM = ratings.Aggregate(spillM, (lowest, rating) => Math.Min(lowest, rating.StillM));
        var highM =
            spillM + (2 * Math.Pow(flowM3s / (settings.WeirCoefficient * settings.OverflowLengthM), 2.0 / 3)) + 1e-6;
        return Roots.Find(
            (model: this, ratings, flowM3s),
            static (s, headwaterM) => BarrelsM3s(s.ratings, headwaterM) + s.model.RoadM3s(headwaterM) - s.flowM3s,
            new Sample(lowM, -flowM3s),
            new Sample(highM, BarrelsM3s(ratings, highM) + RoadM3s(highM) - flowM3s),
            1e-8
        );
    }

    /// <summary>
    /// A broad-crested weir, free until the tailwater covers the road by 0.8 of the head (HDS-5).
    /// Beyond that the flow is taken to fall with the root of the difference in level.
    /// </summary>
    private double RoadM3s(double headwaterM)
    {
        var headM = headwaterM - RoadM;
        var drownedM = culvert.TailwaterM - conduits[0].FallM - RoadM;
        return headM <= 0
            ? 0
            : settings.WeirCoefficient
                * settings.OverflowLengthM
                * headM
                * Math.Sqrt(Math.Clamp((headM - drownedM) / 0.2, 0, headM));
    }
}
