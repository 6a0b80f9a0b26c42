namespace RiskPipeline.Model.Settings.Methods;

/// <summary>A factor on the design flood, for roads with at least this much traffic.</summary>
public sealed record SafetyFactor(double FromAadt, double Factor);

/// <summary>The <c>[priority]</c> settings: the thresholds of the priority rules.</summary>
public sealed record PrioritySettings
{
    /// <summary>For a culvert with no <c>accepted_yr</c> of its own.</summary>
    public double AcceptedYr { get; init; } = 200;

    /// <summary>For a minor road with a short detour.</summary>
    public double AcceptedWithDetourYr { get; init; } = 100;

    /// <summary>The most traffic of a minor road.</summary>
    public double MinorRoadAadt { get; init; } = 4000;

    /// <summary>The longest detour that is short.</summary>
    public double ShortDetourKm { get; init; } = 25;

    /// <summary>With this much blockage a culvert is as good as shut, and priority 1.</summary>
    public double ShutPct { get; init; } = 90;

    /// <summary>
    /// A culvert that is short of margin is priority 2 if its users are expected to lose more than this in a year. The
    /// default is about the price of a new culvert, so that a year's wait costs as much as the cure.
    /// </summary>
    public double UrgentLoss { get; init; } = 500_000;

    /// <summary>A flood return period below this share of the accepted one is priority 1.</summary>
    public double UrgentPct { get; init; } = 10;

    /// <summary>More blockage than this is priority 2.</summary>
    public double MostBlockagePct { get; init; } = 20;

    /// <summary>A smaller acceptable blockage than this is priority 3.</summary>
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

    public IEnumerable<string> Problems() =>
        [
            .. SafetyFactors.SelectMany(step =>
                SettingChecks.Within("priority.safety_factors.factor", step.Factor, 1, 5)
            ),
            .. SafetyFactors.SelectMany(step =>
                SettingChecks.Within("priority.safety_factors.from_aadt", step.FromAadt, 0, 1e6)
            ),
            .. SettingChecks.Within("priority.accepted_yr", AcceptedYr, 2, 100_000),
            .. SettingChecks.Within("priority.accepted_with_detour_yr", AcceptedWithDetourYr, 2, 100_000),
            .. SettingChecks.Within("priority.minor_road_aadt", MinorRoadAadt, 0, 1e6),
            .. SettingChecks.Within("priority.short_detour_km", ShortDetourKm, 0, 5000),
            .. SettingChecks.Within("priority.urgent_loss", UrgentLoss, 0, 1e15),
            .. SettingChecks.Within("priority.shut_pct", ShutPct, 1, 100),
            .. SettingChecks.Within("priority.urgent_pct", UrgentPct, 0, 100),
            .. SettingChecks.Within("priority.most_blockage_pct", MostBlockagePct, 0, 100),
            .. SettingChecks.Within("priority.least_acceptable_blockage_pct", LeastAcceptableBlockagePct, 0, 100),
        ];
}
