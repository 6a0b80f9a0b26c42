namespace RiskPipeline.Web.Tests.Served;

public sealed class HeldBackTests
{
    [Fact]
    public async Task A_run_that_was_held_back_is_not_called_a_what_if()
    {
        using var folder = new TempFolder();
        var input = folder.Write("in.csv", "id,diameter_m\na,0.6\n");
        var config = folder.Write("settings.toml", "formats = ['csv']\n[[sources]]\nname = 'all'\npath = 'in.csv'\n");
        await using var server = await Server.StartAsync("--out", folder["out"], "--config", config);
        await server.RunAsync(new { requestId = "full" });

        // A screening does not replace a full list.
        (await Tool.RunAsync("run", input, "--depth", "screening", "--out", folder["out"])).Succeeded();

        foreach (var page in new[] { "/runs", "/runs/2/list" })
        {
            var text = (await server.SendAsync(page)).Text;
            Assert.Contains("held back", text);
            Assert.DoesNotContain("scoped or what-if", text);
        }
    }
}
