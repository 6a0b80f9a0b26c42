namespace RiskPipeline.Host.Tests.Terrain;

public sealed class CountyTests
{
    [Fact]
    public async Task A_real_survey_with_no_catchments_gets_return_periods_from_its_county_s_grids()
    {
        using var folder = new TempFolder();
        var survey = TestFiles.Shared("real/naacc/naacc-columbia.csv");
        var settings = TestFiles.Shared("real/terrain/us_columbia_flowdir/settings.toml");

        var outcome = await Tool.RunAsync(
            "run",
            survey,
            "--config",
            settings,
            "--out",
            folder.Path,
            "--formats",
            "csv"
        );

        outcome.Succeeded();
        var assessed = TestFiles.ReadCsv(folder["priorities.csv"]).Where(row => row["return_period_yr"] != "");
        var catchments = TestFiles.ReadCsv(folder["catchments.csv"]).ToDictionary(row => row["id"]);
        Assert.InRange(assessed.Count(row => row["kind"] == "culvert"), 180, 260);

        // As Drain-It has published them.
        Near.Relative(19.69, catchments["75158"].Number("area_km2"), 0.01);
        Near.Relative(9958.3, catchments["75158"].Number("flow_length_m"), 0.01);
    }
}
