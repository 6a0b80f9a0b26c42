using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Ingest.Tests.Native;

public class IdTests
{
    [Theory]
    [InlineData("OBJECTID,diameter_m\n7,0.6\n", "7")]
    [InlineData("OBJECTID,FACILITYID,diameter_m\n7,SW-12,0.6\n", "SW-12")]
    [InlineData("fid,bane,km,diameter_m\n7,Dovrebanen,486.25,0.6\n", "Dovrebanen km 486.250")]
    [InlineData("lat,lon,diameter_m\n-41.5,172.25,0.6\n", "41.500000S 172.250000E")]
    public async Task A_table_with_no_id_heading_gets_the_best_there_is(string table, string id) =>
        Assert.Equal(id, Assert.Single((await Reading.OfTexts(table)).Culverts).Id);

    [Fact]
    public async Task A_row_key_joins_nothing()
    {
        var reading = await Reading.OfTexts("OBJECTID,diameter_m\n1,0.6\n", "OBJECTID,area_km2\n1,2\n");

        Assert.Equal("1: diameter_m=0.6", reading.Text);
        Assert.Equal("b.csv", reading.Says("not read").File);
    }

    [Fact]
    public async Task An_id_that_starts_again_on_each_road_is_an_error_until_a_mapping_adds_the_road()
    {
        const string Table = "id,road,lat,lon,diameter_m\n1,Mill,60,10,0.6\n1,Hill,60.1,10,0.6\n";

        var plain = await Reading.OfTexts(Table);
        var mapped = await Reading.OfTexts(new InputSettings { Mappings = [new() { IdFrom = ["Road", "id"] }] }, Table);

        Assert.Equal(Severity.Error, plain.Says("id_from").Severity);
        Assert.Equal(["Hill/1", "Mill/1"], mapped.Culverts.Select(culvert => culvert.Id));
    }

    [Fact]
    public async Task The_unfilled_rows_of_a_workbook_are_not_counted_but_one_with_a_size_is()
    {
        object?[][] sheet =
        [
            ["id", "diameter_m", "Score", "Passable"],
            ["A", 0.6, 12, "yes"],
            [null, null, " s='1'><v>0</v>", " t='e'><v>#DIV/0!</v>"],
            [null, 0.8, 0, null],
        ];

        var reading = await Reading.OfBytes(Containers.Xlsx(sheet));

        Assert.Equal(new() { Listed = 1, Rejected = 1 }, reading.Counts);
    }
}
