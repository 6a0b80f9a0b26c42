using RiskPipeline.Compute.Methods.Hydraulics;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Wording;
using static RiskPipeline.Reporting.Tables.ColumnOf<RiskPipeline.Reporting.Lists.ListRow>;

namespace RiskPipeline.Reporting.Tables;

/// <summary><c>priorities.csv</c>. The columns are the same at both depths, and new ones go last.</summary>
internal static class PriorityTable
{
    public static Table<ListRow> Table { get; } =
        new(
            "priorities",
            new("Priorities", "Prioriteringer"),
            report => report.Rows,
            [
                Whole("rank", row => row.Rank),
                Text("id", row => row.Culvert.Site.Id),
                Text("route", row => row.Culvert.Site.Route),
                Number("chainage_km", "km", row => row.Culvert.Site.ChainageKm, Heading.PositionDigits),
                Text("priority", row => Words.Of(row.Culvert.Verdict.Priority)),
                Text("risk_class", row => Words.Of(row.Culvert.Verdict.RiskClass)),
                Text("action", row => Words.Of(row.Culvert.Verdict.Remedy)),
                Text("reason", row => row.Reason),
                Text("shape", row => Words.Of(row.Culvert.Site.Shape)),
                Number("height_m", "m", row => row.Culvert.Site.HeightM),
                Number("width_m", "m", row => row.Culvert.Site.WidthM),
                Number("accepted_yr", "yr", row => row.Culvert.AcceptedYr),
                .. Today(
                    "capacity_flood_m3s",
                    "capacity_extreme_m3s",
                    "return_period_flood_yr",
                    "return_period_flood_low_yr",
                    "return_period_flood_high_yr",
                    "return_period_extreme_yr",
                    "acceptable_blockage_flood_pct",
                    "acceptable_blockage_extreme_pct"
                ),
                Number("accepted_flood_m3s", "m³/s", row => row.Culvert.Listed.AcceptedFloodM3s),
                Number("design_flood_m3s", "m³/s", row => row.Culvert.Listed.DesignFloodM3s),
                Number("capacity_ratio", "", row => row.Culvert.Listed.CapacityRatio),
                Number("return_period_flood_design_yr", "yr", row => row.Culvert.Listed.Design.ReturnPeriodFloodYr),
                Number("acceptable_blockage_design_pct", "%", row =>
                    row.Culvert.Listed.Design.AcceptableBlockageFloodPct
                ),
                Number("critical_area_km2", "km²", row => row.Culvert.Listed.CriticalAreaKm2),
                Text("missing", row => row.Missing),
                Text("assumed", row => row.Assumed),
                Text("warnings", row => row.Warnings),
                Number("lat", "°", row => row.Culvert.Site.Lat, Heading.PositionDigits),
                Number("lon", "°", row => row.Culvert.Site.Lon, Heading.PositionDigits),
                .. Today("annual_failure_probability", "expected_annual_loss"),
                Number("reliability_index", "", row => row.Culvert.Full?.Reliability?.Index),
                Number("reliability_period_yr", "yr", row => row.Culvert.Full?.Reliability?.ReferencePeriodYr),
                Text("largest_uncertainty", LargestUncertainty),
                Number("service_life_failure_probability", "", row => row.Culvert.Full?.Failure?.OverServiceLife),
                .. Today("expected_annual_loss_owner", "expected_annual_loss_users"),
                Text("flood_method", row => Words.Of(row.Culvert.Listed.FloodMethod)),
                Number("capacity_flood_hds5_m3s", "m³/s", row =>
                    row.Culvert.Full?.CrossCheck?.CapacityFloodM3s ?? ByHds5(row)?.CapacityFloodM3s
                ),
                Number("return_period_flood_hds5_yr", "yr", row =>
                    row.Culvert.Full?.CrossCheck?.ReturnPeriodFloodYr ?? ByHds5(row)?.Today.ReturnPeriodFloodYr
                ),
                Whole("first_year_missed", row => row.FirstYearMissed),
                Text("needs_attention", row =>
                    row.Culvert.Core.NeedsAttention is var found and not 0
                        ? CoreColumns.ExposedTo.Spell((int)found)
                        : null
                ),
                Text("failed_checks", FailedChecks),
                Text("grades", row => Listings.Of(row.Culvert.Full?.Loss?.Grades ?? [])),
                Text("proposed_section", row => ActionWords.Section(row.Culvert, Remedy.Replace)?.English),
                Text("least_cost_measure", row => KindOf(row, measure => measure.IsLeastCost)),
                Text("least_cost_to_restore", row => KindOf(row, measure => measure.IsLeastCostToRestore)),
                Text("decided_by", row => DecidedBy(row)),
                Number("return_period_yr", "yr", row => row.Culvert.Core.Today.ReturnPeriodFloodYr),
                Number("return_period_design_yr", "yr", row => row.Culvert.Core.Design.ReturnPeriodFloodYr),
                Number("return_period_road_yr", "yr", row => row.Culvert.Core.Today.ReturnPeriodExtremeYr),
                Number("capacity_m3s", "m³/s", row => row.Culvert.Core.CapacityFloodM3s),
                Number("acceptable_blockage_pct", "%", row => row.Culvert.Core.Design.AcceptableBlockageFloodPct),
                .. Today("return_period_closure_yr", "return_period_washout_yr"),
                Number("at_stake", Heading.Money, row => row.Culvert.Full?.Loss?.AtStake),
                Number("needed_diameter_m", "m", row => row.Culvert.Full?.Loss?.NeededSize?.DiameterM),
                Text("kind", row => Words.Of(row.Culvert.Kind)),
                Number("action_cost", Heading.Money, row => row.Culvert.Recommendation?.Cost, MeasureTable.MoneyDigits),
                Text("action_section", row =>
                    row.Culvert.Recommendation is null ? null : ActionWords.Section(row.Culvert)?.English
                ),
                Text("computed_priority", row => Words.Of(row.Culvert.Computed.Priority)),
                Text("computed_action", row => Words.Of(row.Culvert.Computed.Remedy)),
            ]
        );

    /// <summary>Columns of <c>scenarios.csv</c>, in the first scenario.</summary>
    private static IEnumerable<TableColumn<ListRow>> Today(params string[] names) =>
        from column in names.Select(ScenarioTable.Table.Column)
        select Number(column.Name, column.Unit, row => column.Read(new ScenarioRow(row.Culvert, 0)));

    private static CoreResult? ByHds5(ListRow row) =>
        row.Culvert is { Kind: CrossingKind.Culvert, ListedBeside: null }
        && row.Method.DecidingMethod() == CapacityMethod.Hds5
            ? row.Culvert.Core
            : null;

    private static string? KindOf(ListRow row, Predicate<Measure> isWanted) =>
        Words.Of(Array.Find(row.Culvert.Full?.Measures ?? [], isWanted)?.Kind);

    private static string? DecidedBy(ListRow row)
    {
        if (row.Culvert.Core.CapacityFloodM3s is null)
        {
            return null;
        }

        return row.Culvert.Kind == CrossingKind.Bridge ? "bridge" : Words.Of(row.Method.DecidingMethod());
    }

    // The weather is left out: the column is there to say what a survey would help with.
    private static TableCell LargestUncertainty(ListRow row) =>
        row.Culvert.Full?.Reliability?.Shares is { } shares
        && Array.FindIndex(shares, share => share.Source != Uncertainty.Weather) is var first and >= 0
            ? Words.Of(shares[first].Source)
            : null;

    private static TableCell FailedChecks(ListRow row) =>
        row.Culvert.Full?.Checks is { } checks && Array.Exists(checks, Fails)
            ? string.Join(Listings.Separator, checks.Where(Fails).Select(check => Words.Of(check.Kind)))
            : null;

    private static bool Fails(CheckResult check) => check.Verdict == CheckVerdict.Fail;
}
