using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using RiskPipeline.Cluster.Tests.Rig;
using RiskPipeline.Model;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Cluster.Tests;

/// <summary>Runs that go wrong, and what an operator does about them.</summary>
public sealed class OperatorTests(TestServers servers, Network network)
{
    private const string ComputeQueue = "riskpipeline-compute-express";

    [Fact]
    public async Task A_culvert_that_throws_is_listed_with_its_error_and_its_batch_goes_on()
    {
        await using var site = await Installation.OnAsync(servers);

        var runtime = JsonNode.Parse(
            File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "riskpipeline.runtimeconfig.json"))
        );
        var sourceHash = runtime?["runtimeOptions"]?["configProperties"]?["RiskPipeline.SourceHash"];

        // No reader lets this many barrels through, so the snapshot is written here. Counting them overflows.
        using (var snapshot = site.Store.Snapshots.TryBegin(site.Store.Runs.StartCommand().Id, batchSize: 10)!)
        {
            foreach (var (id, barrels) in new[] { ("a", "1"), ("b", "1e300"), ("c", "1") })
            {
                snapshot.Add(Records.Of($"shape=pipe height_m=2 area_km2=0.1 runoff_l_s_km2=30 barrels={barrels}", id));
            }

            snapshot.Commit(
                new RunInputs(
                    Product.Version,
                    new MethodSettings(),
                    new InputSettings(),
                    [],
                    new RecordCounts { Listed = 3 }
                )
                {
                    Build = $"{Product.Version}+{sourceHash}",
                },
                null,
                _ => true,
                []
            );
        }

        var worker = site.Worker("all");

        Assert.Equal(RunState.Complete, (await site.FinishedAsync(1)).State);
        var rows = TestFiles.ReadCsv(site.Folder["out/priorities.csv"]).ToDictionary(row => row["id"]);
        Assert.Equal(("survey", ""), (rows["b"]["priority"], rows["b"]["capacity_flood_m3s"]));
        Assert.Contains("overflow", rows["b"]["warnings"]);
        Assert.All([rows["a"], rows["c"]], row => Assert.True(row.Number("capacity_flood_m3s") > 0));
        await worker.LogsAsync("Run 1 could not assess culvert b");
    }

    [Fact]
    public async Task A_batch_that_keeps_failing_fails_the_run_and_retry_does_only_what_is_left()
    {
        await using var site = await Installation.OnAsync(servers);
        site.TurnOffSweep();
        site.Database.Execute(
            $"""
            CREATE FUNCTION fault() RETURNS trigger LANGUAGE plpgsql
              AS $$ BEGIN ASSERT NOT ({Installation.TenAreDone}), 'bad sector'; RETURN NEW; END $$;
            CREATE TRIGGER fault BEFORE INSERT ON results FOR EACH ROW EXECUTE FUNCTION fault()
            """
        );
        site.Worker("all");

        var failed = await site.Client.AskAsync("whole");

        Assert.Equal("RunFailed", failed.Text("type"));
        Assert.Matches(@"^Batch \d+ failed 5 times: .*bad sector", failed.Text("reason"));
        var listed = Assert.Single((await site.RunAsync("runs", "list", "--json")).Json.EnumerateArray());
        Assert.Equal(("failed", failed.Text("reason")), (listed.Text("state"), listed.Text("failure")));
        var left = Enumerable.Range(0, 30).Except(site.Database.Query<int>("SELECT batch FROM results")).ToList();
        Assert.Equal(20, left.Count);

        await site.Client.DrainedAsync();
        site.Database.Execute("DROP TRIGGER fault ON results");
        ConcurrentQueue<int> resent = [];
        await site.Client.TapAsync(ComputeQueue, delivery =>
        {
            resent.Enqueue(JsonElement.Parse(delivery.Body.Span).GetProperty("batch").GetInt32());
            return Task.CompletedTask;
        });
        (await site.RunAsync("runs", "retry", "1", "--wait")).Succeeded();

        await site.AssertWholeAsync(network);
        await Wait.UntilAsync(() => site.Client.Events.Any(outcome => outcome.Text("type") == "ReportReady"));
        Assert.Equal(left, resent.Order());
    }

    [Fact]
    public async Task A_cancelled_run_is_announced_and_no_more_of_it_is_assessed()
    {
        await using var site = await Installation.OnAsync(servers);
        var worker = site.Worker("all");
        using var gate = site.GateInCompute();
        await site.ReachMidRunAsync(gate);
        await worker.EndAsync("KILL");
        gate.Open();

        var cancelled = (await site.RunAsync("runs", "cancel", "1", "--json")).Json;
        Assert.True(await site.Client.WaitingAsync(ComputeQueue) > 0);
        site.Worker("all");

        var outcome = await site.Client.AnswerAsync("whole");
        Assert.Equal(("RunFailed", "It was cancelled by an operator."), (outcome.Text("type"), outcome.Text("reason")));
        await site.Client.DrainedAsync();
        var shown = (await site.RunAsync("runs", "show", "1", "--json")).Json;
        Assert.Equal(
            ("cancelled", cancelled.GetProperty("culverts_assessed").GetInt32()),
            (shown.Text("state"), shown.GetProperty("culverts_assessed").GetInt32())
        );
        Assert.Null(site.Store.Runs.Current());
    }

    [Fact]
    public async Task A_cut_off_export_fails_its_run_and_the_current_list_stays()
    {
        await using var site = await Installation.OnAsync(servers);
        site.Worker("all");
        await site.Client.AskAsync("whole");
        var lines = File.ReadAllLines(site.Source);

        File.WriteAllLines(site.Source, lines[..(1 + 539)]);
        var refused = await site.Client.AskAsync("cut");

        Assert.Equal("RunFailed", refused.Text("type"));
        Assert.Contains("61 of the 600 culverts are gone", refused.Text("reason"));
        Assert.Equal(1, site.Store.Runs.Current()?.Id);
        await site.AssertWholeAsync(network);

        File.WriteAllLines(site.Source, lines[..^2]);
        Assert.Equal("ReportReady", (await site.Client.AskAsync("small-change")).Text("type"));
    }

    [Fact]
    public async Task A_run_command_that_is_killed_while_reading_is_failed_by_the_workers()
    {
        await using var site = await Installation.OnAsync(servers);
        using var gate = new Gate(site.Database, "batches", "NEW.batch = 10");
        var command = site.Start("run", site.Source);
        await gate.ReachedAsync();
        site.Database.Execute("UPDATE runs SET attempted_at = attempted_at - 60000");
        site.Worker("compute");

        await command.EndAsync("KILL");
        gate.Open();

        Assert.Equal("The run command ended before it had read its files.", (await site.FinishedAsync(1)).Failure);
        Assert.Equal(0, site.Database.Count("batches"));
    }
}
