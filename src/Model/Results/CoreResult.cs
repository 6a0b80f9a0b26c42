using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Model.Results;

/// <summary>What the core method finds for one culvert. Null is "no result".</summary>
public sealed record CoreResult
{
    /// <summary>
    /// In the order of <see cref="MethodSettings.AllScenarios"/>. Empty where there is no flood or no capacity.
    /// </summary>
    public ScenarioResult[] Scenarios { get; init; } = [];

    public int DesignIndex { get; init; }

    public FloodMethod? FloodMethod { get; init; }

    public double? CapacityFloodM3s { get; init; }

    public double? CapacityExtremeM3s { get; init; }

    /// <summary>Today's flood at the accepted return period.</summary>
    public double? AcceptedFloodM3s { get; init; }

    public double? DesignFloodM3s { get; init; }

    /// <summary>Flood capacity less inflow, over the design flood.</summary>
    public double? CapacityRatio { get; init; }

    public double? CriticalAreaKm2 { get; init; }

    /// <summary>The recorded exposures that can block more than is acceptable in the design scenario.</summary>
    public Mechanisms NeedsAttention { get; init; }

    /// <summary>Whether even the clean culvert misses its criterion, today or in the design scenario.</summary>
    public bool IsUndersized { get; init; }

    public ScenarioResult Today => In(0);

    public ScenarioResult Design => In(DesignIndex);

    private static ScenarioResult NoResult { get; } = new();

    public ScenarioResult In(int scenario) => Scenarios.Length == 0 ? NoResult : Scenarios[scenario];
}
