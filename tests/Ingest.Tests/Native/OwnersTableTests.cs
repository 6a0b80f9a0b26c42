using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Ingest.Checking;
using RiskPipeline.Model.Settings;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Ingest.Tests.Native;

public class OwnersTableTests
{
    private const string County = """
        id,XSECT,DIA_IN,BX_W_FT,BX_H_FT,NO_BBL,DA_ACRES,PCT_PLUGGED,COND,INSP_DT,F7,INSPECTOR,RD_COND,cover_m
        A,Round,18,,,1,120,0,Good,6/13/2025,RCP,Crew,Poor,1
        B,Box,,8,4,2,900,90,Failed,7/4/2025,CMP,Crew,Good,1
        """;

    [Theory]
    [InlineData("XSECT", "shape")]
    [InlineData("DIA_IN", "size")]
    [InlineData("BX_W_FT", "width_m")]
    [InlineData("BX_H_FT", "height_m")]
    [InlineData("NO_BBL", "barrels")]
    [InlineData("DA_ACRES", "area_km2")]
    [InlineData("PCT_PLUGGED", "blocked_inlet_pct")]
    [InlineData("COND", "condition")]
    [InlineData("INSP_DT", "inspected")]
    [InlineData("F7", "material")]
    public async Task Abbreviations_and_values_are_guessed(string header, string column) =>
        Assert.Contains(
            $"\n  {{ header = \"{header}\", column = \"{column}\"",
            await DraftOf(County),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData(County, "INSPECTOR")]
    [InlineData(County, "RD_COND")]
    [InlineData("id,diameter_m,COND,Owner,Ward\nA,1,2,Town,N\n", "COND")]
    public async Task A_heading_with_no_guess_is_commented_out(string table, string header) =>
        Assert.Contains($"  # {{ header = \"{header}\"", await DraftOf(table), StringComparison.Ordinal);

    [Fact]
    public async Task One_unused_column_with_a_guess_gets_a_draft() =>
        Assert.Contains(
            "values = { \"Failed\" = \"3\", \"Fair\" = \"1\" }",
            await DraftOf("id,diameter_m,cover_m,COND\nA,1,1,Failed\nB,1,1,Fair\n"),
            StringComparison.Ordinal
        );

    [Fact]
    public async Task A_table_that_is_understood_gets_no_draft() =>
        Assert.Empty(await DraftOf("id,diameter_m,cover_m,Owner\nA,1,1,Town\n"));

    [Fact]
    public async Task A_box_height_is_no_diameter() =>
        Assert.Equal("A: shape=box", (await Reading.OfTexts("id,shape,BX_W_FT,BX_H_FT\nA,box,8,4\n")).Text);

    [Fact]
    public async Task One_number_under_a_heading_of_two_sides_is_reported() =>
        Assert.Equal("diameter_m", (await Reading.OfTexts("id,BXH_FT\nA,4\n")).Says("read as a diameter").Column);

    [Fact]
    public async Task A_pipe_arch_is_an_arch() =>
        Assert.Equal("A: shape=arch", (await Reading.OfTexts("id,shape\nA,Pipe Arch\n")).Text);

    [Fact]
    public async Task An_arch_in_feet_with_only_a_span_rises_half_of_it()
    {
        var reading = await Reading.OfTexts(
            """
            id,shape,Span (ft),Rise (ft),cover_m,area_km2,runoff_l_s_km2
            bare,Pipe-Arch,5,,1,1,30
            half,arch,5,2.5,1,1,30
            round,pipe,5,5,1,1,30
            """
        );
        var assessor = new Assessor(new MethodSettings());
        double Years(string id) => assessor.Assess(reading[id]).Core.Today.ReturnPeriodFloodYr!.Value;

        Assert.Equal(Years("half"), Years("bare"), 3);
        Assert.True(Years("bare") < Years("round"));
    }

    [Fact]
    public async Task An_undated_visit_does_what_its_error_says()
    {
        var reading = await Reading.OfTexts(
            "id,diameter_m,blocked_inlet_pct\nA,,10\nB,0.8,90\n",
            "Culvert,Date of visit,Inlet blocked when you leave (%),Measured or new size (mm)\nA,,50,600\nB,,50,600\n"
        );

        Assert.Contains("blocked_inlet_pct=50 diameter_m=0.6", Reading.Spell(reading["A"]), StringComparison.Ordinal);
        Assert.Contains(
            "blocked_inlet_pct=90 conflicting_values=diameter_m=0.6|0.8",
            Reading.Spell(reading["B"]),
            StringComparison.Ordinal
        );
        Assert.Contains(reading.Findings, finding => finding.Message.Contains("fill gaps", StringComparison.Ordinal));
    }

    private static async Task<string> DraftOf(string table)
    {
        using var folder = new TempFolder();
        folder.Write("a.csv", table);
        var report = await InventoryCheck.RunAsync(
            new PipelineSettings(),
            [new SourceSettings { Name = "test", Path = folder.Path }],
            [],
            TestContext.Current.CancellationToken
        );
        return string.Concat(report.Mappings.Select(mapping => mapping.Toml));
    }
}
