using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Ingest.Tests.Native;

public class ExclusionTests
{
    private const string Coded = "id,Kode,diameter_m\nA,SR,0.6\nB,gr,0.6\nC,,0.6\n";

    [Theory]
    [InlineData("Objekttype", "Åpen grøft", "", false)]
    [InlineData("LifeCycleStatus", "Removed", "600", false)]
    [InlineData("Status", "nedlagt", "600", false)]
    [InlineData("Type", "Ditch", "0", false)]
    [InlineData("Type", "Ditch", "600", true)]
    [InlineData("Status", "Abandoned", "600", true)]
    [InlineData("Outlet type", "Ditch", "", true)]
    [InlineData("Debris status", "Removed", "600", true)]
    public async Task A_row_may_say_that_it_is_no_culvert(string header, string word, string diameter, bool isListed)
    {
        var reading = await Reading.OfTexts($"id,{header},diameter_mm,width_m\nA,,600,\nB,{word},{diameter},0.6\n");

        Assert.Equal((2, isListed ? 0 : 1), (reading.Counts.Read, reading.Counts.Excluded));
    }

    [Fact]
    public async Task A_removal_in_a_table_of_inspections_is_not_of_the_culvert() =>
        Assert.Equal(
            "A: blocked_inlet_pct=90 diameter_m=0.6",
            (await Reading.OfTexts("id,diameter_m\nA,0.6\n", "id,status,blocked_inlet_pct\nA,removed,90\n")).Text
        );

    [Fact]
    public async Task A_mapping_leaves_out_the_rows_that_it_names()
    {
        var reading = await Reading.OfTexts(Settings(new() { Exclude = Words("kode", "GR") }), Coded);

        Assert.Equal(["A", "C"], reading.Culverts.Select(culvert => culvert.Id));
        Assert.Equal(("B", Severity.Excluded), (reading.Says("Kode is 'gr'").Id, reading.Findings.Single().Severity));
    }

    [Fact]
    public async Task A_mapping_keeps_only_the_rows_that_it_names() =>
        Assert.Equal(
            "A: diameter_m=0.6",
            (await Reading.OfTexts(Settings(new() { Only = Words("Kode", "SR") }), Coded)).Text
        );

    [Fact]
    public async Task A_mapping_leaves_rows_out_of_a_known_format()
    {
        var reading = await Reading.OfTexts(
            Settings(new() { Exclude = Words("Eier", "Privat") }),
            "nvdbId;versjon;Diameter, innvendig;Eier\n1;1;600;Stat\n2;1;800;Privat\n"
        );

        Assert.Equal(("1: diameter_m=0.6 network=road", 1), (reading.Text, reading.Counts.Excluded));
    }

    [Fact]
    public async Task A_mapped_id_needs_no_other_known_heading_than_a_geometry() =>
        Assert.Equal(
            "7: lat=61 lon=10",
            (await Reading.OfTexts(Settings(new() { IdFrom = ["Nr"] }), "Nr;Note;wkt\n7;dry;POINT (10 61)\n")).Text
        );

    private static InputSettings Settings(TableMapping mapping) => new() { Mappings = [mapping] };

    private static Dictionary<string, IReadOnlyList<string>> Words(string header, params string[] words) =>
        new() { [header] = words };
}
