using RiskPipeline.Compute.Methods.Bridges;
using RiskPipeline.Compute.Methods.Losses;

namespace RiskPipeline.Compute.Methods.Assessments;

/// <summary>
/// One culvert in full, recomputed from its record for a sheet or for <c>assess</c>. A curve is empty where its inputs
/// are lacking.
/// </summary>
public sealed record CulvertProfile
{
    public required CulvertRecord Record { get; init; }

    public Culvert? Culvert { get; init; }

    public Blockage? Observed { get; init; }

    public required Assessment Assessment { get; init; }

    /// <summary>What the design flood is multiplied by.</summary>
    public double SafetyFactor { get; init; } = 1;

    /// <summary>One per scenario.</summary>
    public IReadOnlyList<BlockageCurve> BlockageCurves { get; init; } = [];

    /// <summary>Today's return periods under a flood downstream. Needs a length and a slope.</summary>
    public IReadOnlyList<DownstreamPoint> DownstreamFlood { get; init; } = [];

    public IReadOnlyList<PerformancePoint> Performance { get; init; } = [];

    /// <summary>Null where the culvert cannot be assessed.</summary>
    public FaultNode? FaultTree { get; init; }

    public required LossDetail? Loss { get; init; }

    /// <summary>Those that its floods are drawn from. Empty for any other method.</summary>
    public IReadOnlyList<UsedGauge> Gauges { get; init; } = [];

    /// <summary>Null for a culvert, and for a bridge whose water levels cannot be found.</summary>
    public BridgeProfile? Bridge { get; init; }
}

public sealed record BlockageCurve(string Scenario, IReadOnlyList<BlockagePoint> Points);

/// <summary>Capacity and return periods at one inlet blockage, with the barrel clean.</summary>
public sealed record BlockagePoint(
    double BlockedInletPct,
    double? CapacityFloodM3s,
    double? CapacityExtremeM3s,
    ScenarioResult ReturnPeriods
);

public sealed record DownstreamPoint(
    double TailwaterPct,
    double BlockedBarrelPct,
    Bed Bed,
    ScenarioResult ReturnPeriods
);

/// <summary>What the barrels pass at a headwater above the inlet's invert.</summary>
public sealed record PerformancePoint(double HeadwaterM, double CleanFlowM3s, double? ObservedFlowM3s);
