using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Engineering.Culverts;
using RiskPipeline.Engineering.Floods;
using RiskPipeline.Engineering.Inputs;

namespace RiskPipeline.Engineering.Sizing;

/// <summary>What a new culvert must do, and where. Levels are above the inlet's invert.</summary>
internal sealed record Brief(double FlowM3s, double LengthM, double Slope, Notes Notes)
{
    /// <summary>Null is unknown, and sets no limit on the height.</summary>
    public double? RoadM { get; init; }

    /// <summary>Above the outlet's invert.</summary>
    public double TailwaterM { get; init; }

    public double MostHeadwaterM { get; init; } = double.PositiveInfinity;

    /// <summary>Today's, for the reliability. Null where the flow was given outright.</summary>
    public IFloodCurve? Floods { get; init; }

    /// <summary>The part of the load that does not come from <see cref="Floods"/>.</summary>
    public double InflowM3s { get; init; }

    public double? LeastIndex { get; init; }

    /// <summary>Null allows any.</summary>
    public Shape? Shape { get; init; }

    public Material? Material { get; init; }

    public Inlet? Inlet { get; init; }

    public Trench Trench => new(LengthM, RoadM);

    /// <summary>Barrels laid here, under a road that is raised by so much.</summary>
    public Culvert Lay(Barrel barrel, int count, double raiseRoadM) =>
        new([barrel with { Count = count, LengthM = LengthM, Slope = Slope }])
        {
            CoverM = RoadM + raiseRoadM - barrel.HeightM is { } coverM ? Math.Max(coverM, 0) : null,
            TailwaterM = TailwaterM,
        };
}
