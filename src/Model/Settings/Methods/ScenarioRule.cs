using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>
/// A scenario's percentages for the culverts that meet every condition given. A null percentage is the scenario's own.
/// </summary>
public sealed record ScenarioRule
{
    /// <summary>Held against the <c>region</c> column, whatever the case.</summary>
    public string? Region { get; init; }

    public double? FromAreaKm2 { get; init; }

    public double? BelowAreaKm2 { get; init; }

    public double? ClimatePct { get; init; }

    public double? LandCoverPct { get; init; }

    public bool Matches(CulvertRecord record) =>
        (Region is null || string.Equals(Region, record.Text(CoreColumns.Region), StringComparison.OrdinalIgnoreCase))
        && (FromAreaKm2 is null || record.Number(FloodColumns.AreaKm2) >= FromAreaKm2)
        && (BelowAreaKm2 is null || record.Number(FloodColumns.AreaKm2) < BelowAreaKm2);

    /// <summary>The conditions of both rules, with no percentages. Null where no culvert meets them.</summary>
    public ScenarioRule? Within(ScenarioRule other)
    {
        var common = new ScenarioRule
        {
            Region = Region ?? other.Region,
            FromAreaKm2 = new[] { FromAreaKm2, other.FromAreaKm2 }.Max(),
            BelowAreaKm2 = new[] { BelowAreaKm2, other.BelowAreaKm2 }.Min(),
        };
        var isOtherRegion = !string.Equals(common.Region, other.Region ?? Region, StringComparison.OrdinalIgnoreCase);
        return isOtherRegion || common.FromAreaKm2 >= common.BelowAreaKm2 ? null : common;
    }

    public IEnumerable<string> Problems()
    {
        if (string.IsNullOrWhiteSpace(Region) && FromAreaKm2 is null && BelowAreaKm2 is null)
        {
            yield return "a rule needs a region, from_area_km2 or below_area_km2";
        }

        if (!((FromAreaKm2 ?? 0) is >= 0 and var fromKm2 && fromKm2 < (BelowAreaKm2 ?? double.MaxValue)))
        {
            yield return "a rule's from_area_km2 must be at least 0 and less than its below_area_km2";
        }
    }
}
