using System.Text.Json.Serialization;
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
    public IReadOnlyList<BlockageStep[]> BlockageCurves { get; init; } = [];

    /// <summary>Today's return periods under a flood downstream. Needs a length and a slope.</summary>
    public IReadOnlyList<DownstreamStep> DownstreamFlood { get; init; } = [];

    public IReadOnlyList<PerformancePoint> Performance { get; init; } = [];

    /// <summary>Null where the culvert cannot be assessed.</summary>
    public FaultNode? FaultTree { get; init; }

    public LossDetail? Loss { get; init; }

    /// <summary>Those that its floods are drawn from. Empty for any other method.</summary>
    public IReadOnlyList<UsedGauge> Gauges { get; init; } = [];

    /// <summary>Null for a culvert, and for a bridge whose water levels cannot be found.</summary>
    public BridgeProfile? Bridge { get; init; }
}

/// <summary>The return periods at one step of a curve.</summary>
public abstract record CurveStep([property: JsonIgnore] ScenarioResult Result)
{
    public double? ReturnPeriodFloodYr => Result.ReturnPeriodFloodYr;

    public double? ReturnPeriodFloodLowYr => Result.ReturnPeriodFloodLowYr;

    public double? ReturnPeriodFloodHighYr => Result.ReturnPeriodFloodHighYr;

    public double? ReturnPeriodExtremeYr => Result.ReturnPeriodExtremeYr;
}

/// <summary>One inlet blockage, with the barrel clean.</summary>
public sealed record BlockageStep(
    string Scenario,
    double BlockedInletPct,
    double? CapacityFloodM3s,
    double? CapacityExtremeM3s,
    ScenarioResult Result
) : CurveStep(Result);

public sealed record DownstreamStep(double TailwaterPct, double BlockedBarrelPct, Bed Bed, ScenarioResult Result)
    : CurveStep(Result);

/// <summary>What the barrels pass at a headwater above the inlet's invert.</summary>
public sealed record PerformancePoint(double HeadwaterM, double CleanFlowM3s, double? ObservedFlowM3s);
