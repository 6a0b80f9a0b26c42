using RiskPipeline.Cluster.Tests.Rig;

namespace RiskPipeline.Cluster.Tests;

public sealed class IdentityTests(TestServers servers, Network network)
{
    [Fact]
    public async Task Four_workers_give_the_embedded_list_of_100000_culverts_byte_for_byte()
    {
        await using var site = await Installation.OnAsync(servers);
        Network.Write(site.Source, 100_000);
        site.TurnOffSweep();
        site.Variables["RISKPIPELINE_WORKERS_BATCH_SIZE"] = "1500";
        var workers = Array.ConvertAll(["ingest", "compute", "compute", "reporting"], role =>
            site.Start("worker", role)
        );
        await Task.WhenAll(workers.Select(worker => worker.LogsAsync("Worker started")));

        await site.Client.RequestAsync("""{"requestId": "whole"}""");
        (await Tool.RunAsync("run", site.Source, "--out", site.Folder["embedded"], "--formats", "csv")).Succeeded();
        Assert.Equal("ReportReady", (await site.Client.AnswerAsync("whole")).Text("type"));

        Assert.False(Directory.Exists(site.Folder["out"]), "The workers share no disk.");
        (await site.RunAsync("report", "--out", "fetched")).Succeeded();
        Assert.All(["priorities.csv", "scenarios.csv"], name =>
            Assert.Equal(
                File.ReadAllBytes(site.Folder[$"embedded/{name}"]),
                File.ReadAllBytes(site.Folder[$"fetched/{name}"])
            )
        );
        Assert.Equal(
            [(100_000L, 100_000L)],
            site.Database.Query<(long, long)>("SELECT count(*), count(DISTINCT id) FROM current_priorities")
        );

        // A list this long is sorted on disk, and both runs could be wrong alike.
        // Those on watch with no loss are ranked among the survey rows, by what is at stake.
        var priorities = site.Database.Query<string>(
            """
            SELECT CASE WHEN priority = 'watch' AND expected_annual_loss IS NULL THEN 'survey' ELSE priority END
            FROM current_priorities ORDER BY rank
            """
        );
        Assert.Equal(
            ["1", "2", "3", "watch", "survey", "ok"],
            priorities.Where((priority, index) => index == 0 || priority != priorities[index - 1])
        );
    }

    [Fact]
    public async Task The_run_command_hands_its_files_to_the_workers_and_the_views_agree_with_its_report()
    {
        await using var site = await Installation.OnAsync(servers);
        site.Start("worker", "all");

        (await site.RunAsync("run", site.Source, "--out", "out")).Succeeded();

        await site.AssertWholeAsync(network);
        Assert.Equal(
            TestFiles
                .ReadCsv(site.Folder["out/priorities.csv"])
                .Select(row => (row["id"], row["priority"], row["reason"])),
            site.Database.Query<(string, string, string)>(
                "SELECT id, priority, reason FROM current_priorities ORDER BY rank"
            )
        );
        var scenarios = TestFiles.ReadCsv(site.Folder["out/scenarios.csv"]);
        var figures = site.Database.Query<string>(
            """
            SELECT column_name FROM information_schema.columns WHERE table_name = 'current_scenarios' AND
            data_type = 'double precision'
            """
        );
        Assert.Equal(scenarios[0].Keys.Except(["id", "scenario"]).Order(), figures.Order());
        foreach (var column in figures.Where(column => !column.StartsWith("capacity", StringComparison.Ordinal)))
        {
            var stored = site
                .Database.Query<(string Key, double? Value)>($"SELECT id || scenario, {column} FROM current_scenarios")
                .ToDictionary();
            Assert.All(scenarios, row =>
                Assert.Equal(row[column] == "" ? null : row.Number(column), stored[row["id"] + row["scenario"]])
            );
        }
    }
}
