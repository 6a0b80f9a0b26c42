using RiskPipeline.Ingest.Tests.Native;

namespace RiskPipeline.Ingest.Tests.Rainfall;

public class OtherRainTests
{
    private const string Culverts = "id\nA\n";

    [Theory]
    [InlineData(
        "Point precipitation frequency estimates (inches/hour)\n\nby duration for AEP:, '1/100\n30-min:, 2\n60-day:, 0\n\n"
            + "PRECIPITATION FREQUENCY ESTIMATES AT UPPER BOUND\nby duration for AEP:, '1/100\n30-min:, 9\n\npyRunTime: 1"
    )]
    [InlineData(
        "Point precipitation frequency estimates (millimeters)\nby duration for ARI (years):, 100\n30-min:, 25.4\n"
    )]
    [InlineData(
        "Northeast Regional Climate Center Extreme Precipitation estimates (inches)\nState,NY\nFreq (yr),30-min,10-day\n100,1,9\n"
    )]
    [InlineData("duration_min,return_period_yr,depth_in\n30,100,1\n")]
    [InlineData("""{"values":[{"duration":30,"frequency":100,"intensity":25.4}],"unit":"mm","stationId":18700}""")]
    [InlineData("Storm (hours),Once in,Fall (in)\n0.5,100,1\n")]
    public async Task An_inch_in_half_an_hour_is_the_same_rain_in_every_form(string rain)
    {
        var settings = UnitTests.Mapping(
            "*",
            ("Storm (hours)", "duration_min"),
            ("Once in", "return_period_yr"),
            ("Fall (in)", "depth_mm")
        );

        var reading = await Reading.OfTexts(settings, Culverts, rain);

        Assert.Equal(new(30, 100, 50.8), Assert.Single(Assert.Single(reading.Idf).Values));
    }

    [Fact]
    public async Task A_table_of_lower_confidence_bounds_is_not_read()
    {
        var reading = await Reading.OfTexts(
            "id,diameter_m\nK1,1\n",
            "Precipitation frequency estimates at the lower bound of the confidence interval (inches)\n"
                + "by duration for ARI (years):,2,100\n60-min:,1.1,2.5\n"
        );

        Assert.Equal("b.csv", reading.Says("lower confidence bound").File);
        Assert.Empty(reading.Idf);
    }

    [Fact]
    public async Task A_NOAA_table_that_is_cut_off_stops_the_run() =>
        Assert.Contains(
            "row 3",
            await Reading.Refusal(
                Reading.OfTexts(Culverts, "Estimates (inches)\nby duration for ARI (years):, 2,100\n30-min:, 1")
            )
        );
}
