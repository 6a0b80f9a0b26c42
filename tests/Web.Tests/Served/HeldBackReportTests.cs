namespace RiskPipeline.Web.Tests.Served;

public sealed class HeldBackReportTests
{
    [Fact]
    public async Task A_run_that_was_held_back_is_reported_as_one_of_the_whole_network()
    {
        using var folder = new TempFolder();
        (await Tool.RunAsync("generate", "--terrain", "--count", "20", "--out", folder["valley"])).Succeeded();
        var config = folder.Write(
            "settings.toml",
            "formats = ['csv']\n[[sources]]\nname = 'all'\npath = 'valley/inputs'\n"
        );
        await using var server = await Server.StartAsync("--out", folder["out"], "--config", config);
        await server.RunAsync(new { requestId = "full" });

        // A screening does not replace a full list.
        (
            await Tool.RunAsync("run", folder["valley/inputs"], "--depth", "screening", "--out", folder["out"])
        ).Succeeded();
        Assert.Contains("This run was held back", File.ReadAllText(folder["out/runs/2/report.html"]));

        (await Tool.RunAsync("report", "--run", "2", "--out", folder["out"])).Succeeded();

        var page = File.ReadAllText(folder["out/runs/2/report.html"]);
        Assert.Contains("This run was held back", page);
        Assert.DoesNotContain("This is a scoped run", page);
        Assert.True(File.Exists(folder["out/runs/2/unrecorded_crossings.csv"]));
        Assert.Contains("unrecorded_crossings.csv", (await server.SendAsync("/runs/2/files")).Text);
        Assert.StartsWith("lat,lon,", (await server.SendAsync("/api/runs/2/files/unrecorded_crossings.csv")).Text);
    }
}
