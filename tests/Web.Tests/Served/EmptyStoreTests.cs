using Dapper;
using Microsoft.Data.Sqlite;

namespace RiskPipeline.Web.Tests.Served;

public sealed class EmptyStoreTests
{
    [Fact]
    public async Task An_empty_store_is_served_and_filled_by_request()
    {
        using var folder = new TempFolder();
        var config = folder.Write(
            "settings.toml",
            $"""
            depth = "screening"
            formats = ["csv"]
            [serve]
            download_cache_mb = 0
            [[sources]]
            name = "inventory"
            path = '{folder["in.csv"]}'
            """
        );
        await using var server = await Server.StartAsync("--out", folder["out"], "--config", config);
        Assert.Contains("There are no runs", (await server.SendAsync("/")).Text);
        Assert.Equal(404, (await server.SendAsync("/runs/current/list")).Status);

        Assert.Equal("failed", (string?)(await server.RunAsync(new { requestId = "early" }))["state"]);
        Assert.Contains("Run 1 did not finish", (await server.SendAsync("/runs/1")).Text);
        Assert.Equal(409, (await server.SendAsync("/api/runs/1/culverts")).Status);

        folder.Write("in.csv", "id,diameter_m\nfirst,0.6\n");
        await server.RunAsync(new { requestId = "first" });
        folder.Write("in.csv", "id,diameter_m\nsecond,0.6\n");
        await server.RunAsync(new { requestId = "second" });
        Assert.Contains("id=second", (await server.SendAsync("/runs/current/list")).Text);
        Assert.Contains("superseded", (await server.SendAsync("/runs/2/culvert?id=first")).Text);
        Assert.Contains(
            ",second,",
            await File.ReadAllTextAsync(folder["out/priorities.csv"], TestContext.Current.CancellationToken)
        );

        folder.Write("in.csv", "id,diameter_m\nsecond,0.9\n");
        await server.RunAsync(new { requestId = "third" });

        // As if another version, whose methods differ, had made the run: its list must still show what it stored.
        using (var store = new SqliteConnection($"Data Source={folder["out/riskpipeline.db"]};Pooling=false"))
        {
            store.Execute(
                "UPDATE batches SET records = (SELECT records FROM batches WHERE run_id = 4) WHERE run_id = 3"
            );
        }

        Assert.Matches(@"Ø\s0\.6\sm", System.Net.WebUtility.HtmlDecode((await server.SendAsync("/runs/3/list")).Text));

        // With no room in the cache, each download pushes out the one before.
        foreach (var (run, id) in new[] { (2, "first"), (3, "second"), (2, "first") })
        {
            Assert.Contains($",{id},", (await server.SendAsync($"/api/runs/{run}/files/priorities.csv")).Text);
        }

        Assert.Equal(404, (await server.SendAsync("/api/runs/3/files/routes.csv")).Status);
    }
}
