using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Results;

/// <summary>First-order reliability of capacity against flood, today.</summary>
public sealed record ReliabilityResult
{
    /// <summary>β, or null where the iteration did not converge.</summary>
    public required double? Index { get; init; }

    public required double ReferencePeriodYr { get; init; }

    /// <summary>Each variable's share of the uncertainty, the largest first.</summary>
    public UncertaintyShare[] Shares { get; init; } = [];
}

/// <summary>A source of uncertainty. The numbers are stored.</summary>
public enum Uncertainty : byte
{
    /// <summary>Which flood the year brings. No survey reduces it.</summary>
    Weather,
    FloodModel,
    Area,
    Runoff,
    CapacityModel,
    Height,
    Width,
    Blockage,
    Inflow,
}

public readonly record struct UncertaintyShare(Uncertainty Source, float SharePct);

/// <summary>The quantified fault tree: the chance that water ponds against the fill.</summary>
public sealed record FailureProbability
{
    /// <summary>One per scenario.</summary>
    public required double[] AnnualByScenario { get; init; }

    public required double ServiceLifeYr { get; init; }

    public required double OverServiceLife { get; init; }

    /// <summary>Today's, the largest first.</summary>
    public MechanismImportance[] Importance { get; init; } = [];

    public double AnnualProbability => AnnualByScenario[0];
}

/// <summary>The share of the annual probability that goes when a mechanism is removed.</summary>
public readonly record struct MechanismImportance(Mechanisms Mechanism, float SharePct);
