using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Floods;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Assessments;

public class PublishedFigureTests
{
    private static readonly string[] NotInputs =
    [
        "source",
        "climate_pct",
        "land_cover_pct",
        "quantity",
        "published",
        "tolerance",
    ];

    [Fact]
    public void Every_figure_of_Kalnes_appendices_B_to_D_is_met()
    {
        var rows = TestFiles.ReadCsv(TestFiles.InRepository("tests/Reference/kalnes.csv"));

        Assert.Equal(509, rows.Count);
        Assert.All(rows, row =>
            Near.Absolute(row.Number("published"), Compute(row), row.Number("tolerance"), string.Join(' ', row.Values))
        );
    }

    /// <summary>
    /// Regression values, not validation: what this program gave for the figures whose published tolerance is over 5 %.
    /// They catch a small change that the wide tolerance would hide.
    /// </summary>
    [Fact]
    public void The_figures_with_a_wide_tolerance_keep_their_regression_values()
    {
        var published = TestFiles.ReadCsv(TestFiles.InRepository("tests/Reference/kalnes.csv"));
        var wide = published.Where(row => row.Number("tolerance") > 0.05 * row.Number("published")).ToList();
        var regression = TestFiles.ReadCsv(TestFiles.InRepository("tests/Reference/kalnes-regression.csv"));

        Assert.Equal(wide.Select(row => published.IndexOf(row) + 2.0), regression.Select(row => row.Number("line")));
        Assert.All(wide.Zip(regression), pair =>
            Near.Relative(pair.Second.Number("regression_value"), Compute(pair.First), 1e-5)
        );
    }

    [Theory]
    [InlineData(87.0, 26.28, new[] { 31.79, 36.87, 42.33, 50.51, 57.65, 65.80, 78.39, 89.53 })]
    [InlineData(75.7, 23.31, new[] { 28.29, 32.88, 37.82, 45.21, 51.67, 59.03, 70.42, 80.49 })]
    public void The_floods_that_NEVINA_gives_for_Alsakerelvi_are_met(
        double runoffLSKm2,
        double meanM3s,
        double[] floodsM3s
    )
    {
        var floods = new NifsFlood(new NifsCatchment(21.0, runoffLSKm2, 0.6));

        Near.Absolute(meanM3s, floods.MeanFloodM3s, 0.02);
        Assert.All(floodsM3s.Zip([5, 10, 20, 50, 100, 200, 500, 1000]), flood =>
            Near.Absolute(flood.First, floods.FloodM3s(flood.Second), 0.02)
        );
    }

    private static double? Compute(Dictionary<string, string> row)
    {
        var scenario = new Scenario
        {
            Name = "case",
            ClimatePct = OrZero(row, "climate_pct"),
            LandCoverPct = OrZero(row, "land_cover_pct"),
        };
        var cells = string.Join(
            ' ',
            row.Where(cell => cell.Value != "" && !NotInputs.Contains(cell.Key))
                .Select(cell => $"{cell.Key}={cell.Value}")
        );
        var core = new Assessor(Thesis.Screening with { Scenarios = [scenario] }).Assess(Records.Of(cells)).Core;
        return row["quantity"] switch
        {
            "capacity_flood_m3s" => core.CapacityFloodM3s,
            "capacity_extreme_m3s" => core.CapacityExtremeM3s,
            "return_period_flood_yr" => core.In(4).ReturnPeriodFloodYr,
            "return_period_extreme_yr" => core.In(4).ReturnPeriodExtremeYr,
            "acceptable_blockage_flood_pct" => core.In(4).AcceptableBlockageFloodPct,
            "acceptable_blockage_extreme_pct" => core.In(4).AcceptableBlockageExtremePct,
            _ => null,
        };
    }

    private static double OrZero(Dictionary<string, string> row, string column) =>
        row[column] == "" ? 0 : row.Number(column);
}
