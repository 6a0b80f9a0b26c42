namespace RiskPipeline.Web.Tests.Served;

public sealed class BridgeFileTests
{
    [Theory]
    [InlineData("3", true)]
    [InlineData("", false)]
    public async Task The_table_of_bridges_is_served_wherever_the_run_wrote_one(string scourCode, bool isWritten)
    {
        using var folder = new TempFolder();
        var table = folder.Write("culverts.csv", $"id,diameter_m,nbi_scour_code\nK1,3,{scourCode}\n");
        (await Tool.RunAsync("run", table, "--formats", "csv", "--out", folder["out"])).Succeeded();

        await using var server = await Server.StartAsync("--out", folder["out"]);

        Assert.Equal(isWritten, File.Exists(folder["out/bridges.csv"]));
        Assert.Equal(isWritten, (await server.SendAsync("/runs/1/files")).Text.Contains("bridges.csv"));
    }
}
