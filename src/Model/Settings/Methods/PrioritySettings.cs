using System.ComponentModel.DataAnnotations;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>A factor on the design flood, for roads with at least this much traffic.</summary>
public sealed record SafetyFactor([property: Range(0.0, 1e6)] double FromAadt, [property: Range(1.0, 5)] double Factor);

/// <summary>The <c>[priority]</c> settings: the thresholds of the priority rules.</summary>
public sealed record PrioritySettings
{
    /// <summary>For a culvert with no <c>accepted_yr</c> of its own.</summary>
    [Range(2.0, 100_000)]
    public double AcceptedYr { get; init; } = 200;

    /// <summary>For a minor road with a short detour.</summary>
    [Range(2.0, 100_000)]
    public double AcceptedWithDetourYr { get; init; } = 100;

    /// <summary>The most traffic of a minor road.</summary>
    [Range(0.0, 1e6)]
    public double MinorRoadAadt { get; init; } = 4000;

    /// <summary>The longest detour that is short.</summary>
    [Range(0.0, 5000)]
    public double ShortDetourKm { get; init; } = 25;

    /// <summary>With this much blockage a culvert is as good as shut, and priority 1.</summary>
    [Range(1.0, 100)]
    public double ShutPct { get; init; } = 90;

    /// <summary>
    /// A culvert that is short of margin is priority 2 if its users are expected to lose more than this in a year. The
    /// default is about the price of a new culvert, so that a year's wait costs as much as the cure.
    /// </summary>
    [Range(0.0, 1e15)]
    public double UrgentLoss { get; init; } = 500_000;

    /// <summary>A flood return period below this share of the accepted one is priority 1.</summary>
    [Range(0.0, 100)]
    public double UrgentPct { get; init; } = 10;

    /// <summary>More blockage than this is priority 2.</summary>
    [Range(0.0, 100)]
    public double MostBlockagePct { get; init; } = 20;

    /// <summary>A smaller acceptable blockage than this is priority 3.</summary>
    [Range(0.0, 100)]
    public double LeastAcceptableBlockagePct { get; init; } = 20;

    /// <summary>
    /// Factors on the design flood by traffic, such as [{ from_aadt = 500, factor = 1.1 }]. A railway, and a road whose
    /// traffic is not known, take the largest.
    /// </summary>
    public IReadOnlyList<SafetyFactor> SafetyFactors { get; init; } = [];

    /// <param name="aadt">Null where it is not known.</param>
    public double SafetyFactorAt(double? aadt)
    {
        var factor = 1.0;
        for (var i = 0; i < SafetyFactors.Count; i++)
        {
            if (aadt is null || aadt >= SafetyFactors[i].FromAadt)
            {
                factor = Math.Max(factor, SafetyFactors[i].Factor);
            }
        }

        return factor;
    }
}
