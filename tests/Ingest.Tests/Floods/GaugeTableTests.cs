using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Ingest.Tests.Floods;

public sealed class GaugeTableTests
{
    private const string Culvert = "id,diameter_m\nA,1\n";
    private const string Maxima = "3 4.5 2.2 6.1 3.3 2.9 9.4 4.1 3.8 5.2 2.5 3.6";

    [Fact]
    public async Task A_gauges_other_columns_are_not_judged_as_a_culverts()
    {
        var reading = await Reading.OfTexts(
            Culvert,
            "station,lat,lon,area_km2,q2_m3s,q100_m3s,slope_ratio,length_km\nG,41.7,-73.6,5,3.5,21.7,0.311,4.2\n"
        );

        Assert.Equal(5, Assert.Single(reading.Gauges).AreaKm2);
        Assert.DoesNotContain(reading.Findings, finding => finding.File == "b.csv");
    }

    [Theory]
    [InlineData("new-york")]
    [InlineData("appalachia")]
    [InlineData("norway")]
    public async Task Each_gauge_left_out_gets_the_floods_of_an_independent_calculation(string table)
    {
        using var folder = new TempFolder();
        var gauges = (
            await Reading.OfPaths(folder.Write("a.csv", Culvert), TestFiles.Shared($"real/gauges/gauges-{table}.csv"))
        ).Gauges;
        var expected = TestFiles
            .ReadCsv(TestFiles.Shared("real/gauges/expected-leave-one-out.csv"))
            .FindAll(row => row["table"] == table);

        // The reference measures Norway in UTM, where these two have another tenth gauge, 20 to 50 m nearer.
        expected.RemoveAll(row => row["station"] is "104-22" or "12-212");
        var tried = 0;
        foreach (var row in expected)
        {
            var own = gauges.Single(gauge => gauge.Station == row["station"]);
            var assessor = new Assessor(
                new()
                {
                    Depth = Depth.Screening,
                    Floods = new() { Gauges = [.. gauges.Where(gauge => gauge != own)] },
                }
            );
            foreach (var years in new[] { 2, 5, 10, 25, 50, 100, 200, 500 })
            {
                var record = new CulvertRecord(
                    "A",
                    [
                        new(CoreColumns.Lat, own.Lat),
                        new(CoreColumns.Lon, own.Lon),
                        new(FloodColumns.AreaKm2, own.AreaKm2),
                        new(CoreColumns.AcceptedYr, years),
                    ]
                );
                if (assessor.Assess(record).Core.AcceptedFloodM3s is { } floodM3s)
                {
                    Near.Relative(row.Number($"q{years}_m3s"), floodM3s, 0.01, $"{own.Station}, {years} years");
                    tried++;
                }
            }
        }

        // A gauge with no other within 50 km gets no floods.
        Assert.InRange(tried / 8.0, 0.9 * expected.Count, expected.Count);
    }

    [Fact]
    public async Task Annual_maxima_read_alike_in_one_cell_and_in_a_row_for_each_year()
    {
        var years = string.Concat(Maxima.Split(' ').Select((peak, index) => $"G1,63,10,5,{2000 + index},{peak}\n"));

        var inOneCell = await Reading.OfTexts(
            Culvert,
            $"station,lat,lon,area_km2,annual_maxima_m3s\nG1,63,10,5,{Maxima}\n"
        );
        var byYear = await Reading.OfTexts(Culvert, $"station,lat,lon,area_km2,year,peak_m3s\n{years}");

        Assert.Equal(Assert.Single(inOneCell.Gauges).Floods, Assert.Single(byYear.Gauges).Floods);
        Assert.InRange(inOneCell.Gauges[0].Floods.Single(flood => flood.ReturnPeriodYr == 2).FloodM3s, 3.3, 4.1);
    }

    [Theory]
    [InlineData("G2,,,5,1,2,")]
    [InlineData("G2,63,10,,1,2,")]
    [InlineData("G2,63,10,5,2,1,")]
    [InlineData("G2,63,10,5,1,x,")]
    [InlineData("G2,63,10,5,,,1 2 3")]
    [InlineData("G2,63,10,5,,,3 4 -9999 6 3 2 9 4 3 5 2")]
    [InlineData(",63,10,5,1,2,")]
    public async Task A_bad_row_gets_a_finding_and_is_not_used(string row)
    {
        var reading = await Reading.OfTexts(
            Culvert,
            $"station,lat,lon,area_km2,q2_m3s,q100_m3s,annual_maxima_m3s\nG1,63,10,5,1,3,\n{row}\n"
        );

        Assert.Equal("G1", Assert.Single(reading.Gauges).Station);
        Assert.Contains(reading.Findings, finding => finding is { Severity: Severity.Error, File: "b.csv", Row: 3 });
    }
}
