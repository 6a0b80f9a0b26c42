using static RiskPipeline.Model.Inputs.CoreColumns;

namespace RiskPipeline.Ingest.Tests.Naacc;

public class NaaccTests
{
    public const string Survey = """
        Survey_Id,Naacc_Culvert_Id,Crossing_Type,Inlet_Structure_Type,Inlet_Width,Inlet_Height,Road_Fill_Height,Slope_Percent,Material
        1,11,Multiple Culvert,Round Culvert,2,2,5,-1,Metal
        2,,No Crossing,,,,-1,,
        1,12,Multiple Culvert,Box Culvert,4,3,5,1.5,Concrete
        3,31,Culvert,Round Culvert,-1,-1,-1,-1.0,Plastic
        1,13,Multiple Culvert,Round Culvert,2,2,5,-1,Metal
        1,13,Multiple Culvert,Round Culvert,2,2,5,-1,Metal

        """;

    [Theory]
    [InlineData("Driveway", "private")]
    [InlineData("Unpaved", "local")]
    [InlineData("Trail", "path")]
    [InlineData("Multilane road (>2 lanes)", "primary")]
    [InlineData("Paved", null)]
    [InlineData("Railroad", null)]
    public async Task The_type_of_road_gives_its_class(string type, string? expected)
    {
        var reading = await Reading.OfTexts(Survey.Replace("Material", "Road_Type").Replace("Plastic", type));

        Assert.Equal(expected, reading["3"].Find(Model.Inputs.RoadColumns.RoadClass)?.Spell());
    }

    [Fact]
    public async Task Barrels_are_grouped_with_the_tallest_first_and_a_repeated_row_adds_none() =>
        Assert.Equal(
            """
            1: barrels=1 cover_m=1.524 height_m=0.9144 material=concrete network=road shape=box slope=0.015 watercourse=yes width_m=1.2192 + barrels=2 height_m=0.6096 material=steel shape=pipe width_m=0.6096
            3: material=plastic network=road shape=pipe watercourse=yes
            """,
            (await Reading.OfTexts(Survey)).Text
        );

    [Fact]
    public async Task Neither_a_unit_on_not_measured_nor_a_total_changes_the_culverts() =>
        Assert.Equal(
            (await Reading.OfTexts(Survey)).Text,
            (await Reading.OfTexts(Survey.Replace("-1.0", "-1%") + "Total,,,,10,9,20,,\n")).Text
        );

    [Fact]
    public async Task The_Columbia_survey_is_grouped_by_crossing()
    {
        var path = TestFiles.Shared("real/naacc/naacc-columbia.csv");
        var rows = TestFiles.ReadCsv(path).ToLookup(row => row["Survey_Id"]);

        var reading = await Reading.OfPaths(path);

        Assert.Equal(
            new()
            {
                Listed = 256,
                Merged = 24,
                Excluded = 54,
            },
            reading.Counts
        );
        Assert.Equal(
            310,
            reading
                .Findings.Select(finding => finding.Id)
                .OfType<string>()
                .Union(reading.Culverts.Select(culvert => culvert.Id))
                .Count()
        );
        Assert.All(reading.Culverts, culvert =>
        {
            var barrels = culvert.OtherBarrels.Prepend(culvert).ToList();
            Assert.Equal(rows[culvert.Id].Count(), barrels.Sum(barrel => barrel.Number(Barrels) ?? 1));
            Assert.DoesNotContain(barrels, barrel => barrel.Number(Slope) == -0.01);
        });
    }
}
