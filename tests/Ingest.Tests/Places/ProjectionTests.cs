using RiskPipeline.Ingest.Places;
using RiskPipeline.Model.Geography.Systems;

namespace RiskPipeline.Ingest.Tests.Places;

public class ProjectionTests
{
    // Reference values from PROJ.
    [Theory]
    [InlineData(1080912.43, 7790107.99, 69.5718108, 30.0444136)]
    [InlineData(240909.197, 6832466.725, 61.5384566, 10.1237160)]
    [InlineData(-32000, 6730000, 60.3542652, 5.3353240)]
    public async Task Utm_33_converts_far_outside_its_zone(double easting, double northing, double lat, double lon)
    {
        int[] codes = [25833, 32633, 5973, 6173, 11023];
        var rows = codes.Select(code => FormattableString.Invariant($"K{code},{easting},{northing},{code}\n"));

        var reading = await Reading.OfTexts("id,easting,northing,epsg\n" + string.Concat(rows));

        Assert.Equal(codes.Select(_ => (LatLon?)new LatLon(lat, lon)), reading.Culverts.Select(Positions.Of));
    }

    [Fact]
    public async Task An_unknown_system_gives_a_warning_and_no_degrees()
    {
        var reading = await Reading.OfTexts("id,easting,northing,epsg\nA,100000,1200000,27393\n");

        Assert.Null(Positions.Of(reading["A"]));
        Assert.Equal("epsg", reading.Says("EPSG:27393").Column);
    }
}
