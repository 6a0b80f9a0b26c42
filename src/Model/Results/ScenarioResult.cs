namespace RiskPipeline.Model.Results;

/// <summary>The core method's results in one scenario, with the observed blockage. Null is "no result".</summary>
public sealed record ScenarioResult
{
    public double? ReturnPeriodFloodYr { get; init; }

    public double? ReturnPeriodFloodLowYr { get; init; }

    public double? ReturnPeriodFloodHighYr { get; init; }

    public double? ReturnPeriodExtremeYr { get; init; }

    public double? AcceptableBlockageFloodPct { get; init; }

    public double? AcceptableBlockageExtremePct { get; init; }
}
