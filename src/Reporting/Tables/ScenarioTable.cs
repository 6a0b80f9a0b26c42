using RiskPipeline.Reporting.Reports;
using static RiskPipeline.Reporting.Tables.ColumnOf<RiskPipeline.Reporting.Tables.ScenarioRow>;

namespace RiskPipeline.Reporting.Tables;

internal readonly record struct ScenarioRow(Assessment Culvert, int Index, string Scenario = "")
{
    public ScenarioResult Result => Culvert.Listed.In(Index);

    public ScenarioResult Deciding => Culvert.Core.In(Index);

    public ScenarioLoss? Loss => Culvert.Full?.Loss?.Scenarios is { Length: > 0 } losses ? losses[Index] : null;
}

internal static class ScenarioTable
{
    public static Table<ScenarioRow> Table { get; } =
        new(
            "scenarios",
            new("Scenarios", "Scenarioer"),
            Rows,
            [
                Text("id", row => row.Culvert.Site.Id),
                Text("scenario", row => row.Scenario),
                Number("capacity_flood_m3s", "m³/s", row => row.Culvert.Listed.CapacityFloodM3s),
                Number("capacity_extreme_m3s", "m³/s", row => row.Culvert.Listed.CapacityExtremeM3s),
                Number("return_period_flood_yr", "yr", row => row.Result.ReturnPeriodFloodYr),
                Number("return_period_flood_low_yr", "yr", row => row.Result.ReturnPeriodFloodLowYr),
                Number("return_period_flood_high_yr", "yr", row => row.Result.ReturnPeriodFloodHighYr),
                Number("return_period_extreme_yr", "yr", row => row.Result.ReturnPeriodExtremeYr),
                Number("acceptable_blockage_flood_pct", "%", row => row.Result.AcceptableBlockageFloodPct),
                Number("acceptable_blockage_extreme_pct", "%", row => row.Result.AcceptableBlockageExtremePct),
                Number("annual_failure_probability", "1/yr", row =>
                    row.Culvert.Full?.Failure?.AnnualByScenario[row.Index]
                ),
                Number("expected_annual_loss", Heading.Money, row => row.Loss?.Owner + row.Loss?.Users),
                Number("expected_annual_loss_owner", Heading.Money, row => row.Loss?.Owner),
                Number("expected_annual_loss_users", Heading.Money, row => row.Loss?.Users),
                Number("return_period_ponding_yr", "yr", row => row.Loss?.PondingYr),
                Number("return_period_overtopping_yr", "yr", row => row.Loss?.OvertoppingYr),
                Number("return_period_closure_yr", "yr", row => row.Loss?.ClosureYr),
                Number("return_period_erosion_yr", "yr", row => row.Loss?.ErosionYr),
                Number("return_period_washout_yr", "yr", row => row.Loss?.WashoutYr),
                Number("return_period_yr", "yr", row => row.Deciding.ReturnPeriodFloodYr),
                Number("return_period_road_yr", "yr", row => row.Deciding.ReturnPeriodExtremeYr),
                Number("acceptable_blockage_pct", "%", row => row.Deciding.AcceptableBlockageFloodPct),
            ]
        );

    private static IEnumerable<ScenarioRow> Rows(Report report)
    {
        var scenarios = report.Inputs.Method.AllScenarios();
        foreach (var row in report.Rows)
        {
            for (var i = 0; i < scenarios.Count; i++)
            {
                yield return new ScenarioRow(row.Culvert, i, scenarios[i].Name);
            }
        }
    }
}
