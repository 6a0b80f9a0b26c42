using System.Text.RegularExpressions;
using RiskPipeline.Model.Inputs;
using static RiskPipeline.Model.Inputs.CoreColumns;

namespace RiskPipeline.Ingest.Tests.Nvdb;

public class RealGmlTests
{
    [Fact]
    public async Task The_year_is_read_under_its_older_name()
    {
        var path = TestFiles.Shared("real/nvdb/79_0520_ringebu.gml");
        var years = Regex
            .Matches(File.ReadAllText(path), "<nvdb:byggeår>([0-9]+)")
            .Select(match => match.Groups[1].Value);

        var reading = await Reading.OfPaths(path);

        Assert.NotEmpty(years);
        Assert.Equal(
            years.Order(),
            reading.Culverts.Select(culvert => culvert.Find(HistoryColumns.BuiltYear)?.Spell()).OfType<string>().Order()
        );
    }

    [Theory]
    [InlineData("79_0520_ringebu", 2812, 2, 1561)]
    [InlineData("79_2030_sor-varanger", 1773, 0, 113)]
    [InlineData("79_2002_vardo", 174, 0, 0)]
    [InlineData("79_0519_sor-fron", 1071, 0, 299)]
    public async Task Every_record_is_accounted_for(string name, int read, int excluded, int exposed)
    {
        var reading = await Reading.OfPaths(TestFiles.Shared($"real/nvdb/{name}.gml"));

        Assert.Equal(new() { Listed = read - excluded, Excluded = excluded }, reading.Counts);
        Assert.Equal(read, Assert.Single(reading.Sources).Records);
        Assert.Equal(exposed, reading.Culverts.Count(culvert => culvert.Has(ExposedTo)));
        Assert.All(reading.Culverts, culvert =>
            Assert.True(culvert.Has(Route) && culvert.Has(ChainageKm) && culvert.Number(Lat) is > 61 and < 71)
        );
        Assert.DoesNotContain(reading.Findings, finding =>
            finding.Column is "shape" or "material" or "inlet" or "rack" or "problem"
        );
    }

    [Fact]
    public async Task Sizes_are_read_under_their_other_spelling_and_zero_is_unknown()
    {
        var reading = await Reading.OfPaths(TestFiles.Shared("real/nvdb/79_0519_sor-fron.gml"));

        Assert.Equal(49, reading.Culverts.Count(culvert => culvert.Find(DiameterM) is not null));
        Assert.Equal(19, reading.Culverts.Count(culvert => culvert.Number(DiameterM) == 0.4));
    }
}
