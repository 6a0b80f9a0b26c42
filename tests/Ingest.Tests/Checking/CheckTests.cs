using RiskPipeline.Ingest.Checking;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Ingest.Tests.Checking;

public class CheckTests
{
    [Fact]
    public async Task The_report_names_the_field_that_would_make_the_most_culverts_assessable()
    {
        using var folder = new TempFolder();
        folder.Write(
            "a.csv",
            "id,diameter_mm,area_km2,runoff_l_s_km2,owner\nA,600,1,30,\nB,600,1,,\nC,600,1,,\nD,x,1,30,\nE,,,,\n"
        );

        var report = await InventoryCheck.RunAsync(
            new PipelineSettings(),
            [new() { Name = "a", Path = folder.Path }],
            [],
            TestContext.Current.CancellationToken
        );

        Assert.Equal((null, 1, new Gap("runoff_l_s_km2", 2, 2)), (report.Problem, report.Assessable, report.Gaps[0]));
        Assert.Contains(new FieldCount("diameter_m", 3, 1), report.Fields);
        Assert.Contains(new ColumnUse("diameter_mm", "diameter_m", "mm"), report.Files[0].Columns);
        Assert.Contains(new ColumnUse("owner", null), report.Files[0].Columns);
        Assert.Equal("D", report.Suspects[0].Examples[0].Id);
    }

    [Fact]
    public async Task Beside_terrain_a_culvert_lacks_only_its_runoff()
    {
        using var folder = new TempFolder();
        folder.Write("a.csv", "id,diameter_m,lat,lon\nA,0.6,61.5,8.7\n");
        File.Copy(TestFiles.Shared("real/terrain/no_besseggen_10m/dtm.tif"), folder["dtm.tif"]);

        var report = await InventoryCheck.RunAsync(
            new PipelineSettings(),
            [new() { Name = "a", Path = folder.Path }],
            [],
            TestContext.Current.CancellationToken
        );

        Assert.Equal(new Gap("runoff_l_s_km2", 1, 1), Assert.Single(report.Gaps));
    }
}
