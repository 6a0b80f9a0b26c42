using System.Collections.Concurrent;
using RiskPipeline.Cluster.Tests.Rig;
using RiskPipeline.Model.Runs;
using RiskPipeline.Pipeline;

namespace RiskPipeline.Cluster.Tests;

/// <summary>Whatever strikes in mid-run, the list is the embedded run's.</summary>
public sealed class FaultTests(TestServers servers, Network network)
{
    private const int Killed = 128 + 9;

    [Fact]
    public async Task Each_kind_of_worker_is_killed_in_the_middle_of_its_transaction()
    {
        await using var site = await Installation.OnAsync(servers);
        (string Role, RunState State, Gate Gate, Running Worker)[] stages =
        [
            ("ingest", RunState.Ingesting, new Gate(site.Database, "batches", "NEW.batch = 10"), site.Worker("ingest")),
            ("compute", RunState.Assessing, site.GateInCompute(), site.Worker("compute")),
            (
                "reporting",
                RunState.Ranking,
                new Gate(site.Database, "ranks", "NEW.rank = 300"),
                site.Worker("reporting")
            ),
        ];
        await site.Client.RequestAsync("""{"requestId": "whole"}""");

        foreach (var (role, state, gate, worker) in stages)
        {
            await gate.ReachedAsync();
            Assert.Equal(Killed, await worker.EndAsync("KILL"));
            gate.Open();
            Assert.Equal(state, site.Store.Runs.Get(1).State);
            site.Worker(role);
        }

        await site.AssertWholeAsync(network);
        Assert.Equal("ReportReady", (await site.Client.AnswerAsync("whole")).Text("type"));
    }

    [Theory]
    [InlineData("KILL")]
    [InlineData("STOP")]
    public async Task A_worker_that_is_lost_between_the_list_and_the_files_leaves_them_to_another(string signal)
    {
        await using var site = await Installation.OnAsync(servers);
        site.Variables["RISKPIPELINE_WORKERS_TAKE_OVER_S"] = "2";
        site.Variables["RISKPIPELINE_FORMATS"] = "csv,html";
        using var gate = new Gate(site.Database, "runs", "OLD.files_due AND NOT NEW.files_due", "UPDATE");
        var worker = site.Worker("all");
        await site.Client.RequestAsync("""{"requestId": "whole"}""");
        await gate.ReachedAsync();

        await worker.SignalAsync(signal);

        Assert.Equal(Network.Culverts, site.Database.Count("current_priorities"));
        Assert.Equal(["report.html"], Directory.GetFiles(site.Folder["out"]).Select(Path.GetFileName));
        Assert.Empty(site.Client.Events);
        gate.Open();
        site.Worker("reporting");
        Assert.Equal("ReportReady", (await site.Client.AnswerAsync("whole")).Text("type"));
        Assert.Equal(await network.ListAsync, File.ReadAllText(site.Folder["out/priorities.csv"]));
    }

    [Fact]
    public async Task A_night_whose_workers_are_killed_and_frozen_as_they_share_results_equals_a_fresh_run()
    {
        await using var site = await Installation.OnAsync(servers);
        site.Variables["RISKPIPELINE_WORKERS_TAKE_OVER_S"] = "2";
        site.Variables["RISKPIPELINE_SCHEDULE_SMALL_CHANGE"] = "1000";
        var tonight = File.ReadAllLines(site.Source);
        File.WriteAllLines(site.Source, tonight.Where((_, row) => row % 7 != 3));
        var worker = site.Worker("all");
        await site.Client.AskAsync("yesterday");
        File.WriteAllLines(site.Source, tonight);
        using var inPack = new Gate(site.Database, "chunks", "(SELECT count(*) FROM results WHERE run_id = 2) = 5");
        using var atMark = new Gate(site.Database, "results", "(SELECT count(*) FROM results WHERE run_id = 2) = 15");
        await site.Client.RequestAsync("""{"requestId": "whole"}""");

        foreach (var (gate, signal) in new[] { (inPack, "KILL"), (atMark, "STOP") })
        {
            await gate.ReachedAsync();
            await worker.SignalAsync(signal);
            gate.Open();
            worker = site.Worker("all");
        }

        await site.AssertWholeAsync(network, runId: 2);
        Assert.Equal(Network.Culverts, site.Database.Count("result_rows"));
    }

    [Theory]
    [InlineData(ServerKind.Store)]
    [InlineData(ServerKind.Broker)]
    public async Task A_server_crashes_and_restarts(ServerKind kind)
    {
        var (site, store, broker) = await Installation.OnOwnAsync(servers);
        await using var owner = site;
        var (server, worker) = (
            kind == ServerKind.Store ? store : broker,
            site.Start("worker", "all", "--out", "out", "--health-url", Health.AnyPort)
        );
        using var health = await Health.OfAsync(worker);
        using var gate = site.GateInCompute();
        await site.ReachMidRunAsync(gate);

        await server.StopAsync();
        gate.Open();
        await health.SaysAsync(kind == ServerKind.Store ? "503 no store" : "503 no broker");
        await server.StartAsync();

        await site.AssertWholeAsync(network);
        await health.SaysAsync("200 ready");
        await Wait.UntilAsync(() => site.Database.Count("runs WHERE announced") == 1);
    }

    [Fact]
    public async Task Messages_that_release_1_1_0_left_in_the_queues_are_worked()
    {
        await using var site = await Installation.OnAsync(servers);
        site.TurnOffSweep();
        site.Store.Runs.Start(new RunRequest { RequestId = "whole" });
        await site.Client.SendAsReleasedAsync("riskpipeline-ingest", "IngestRun", """{"runId":1}""");
        site.Worker("ingest");
        await DropAsync("riskpipeline-compute-express", 30);

        await site.Client.SendAsReleasedAsync(
            "riskpipeline-cascades",
            "WorkItem",
            """{"runId":9,"stage":"cascades","key":"start"}"""
        );
        for (var batch = 0; batch < 30; batch++)
        {
            await site.Client.SendAsReleasedAsync(
                "riskpipeline-compute",
                "AssessBatch",
                $$"""{"runId":1,"batch":{{batch}}}"""
            );
        }

        site.Worker("compute");
        await DropAsync("riskpipeline-reporting-express", 1);
        await site.Client.SendAsReleasedAsync("riskpipeline-reporting", "BatchAssessed", """{"runId":1}""");
        site.Worker("reporting");

        await site.AssertWholeAsync(network);
        await site.Client.DrainedAsync();

        // So that only the old messages can carry the run on.
        async Task DropAsync(string queue, int count)
        {
            await Wait.UntilAsync(async () => await site.Client.WaitingAsync(queue) == count, $"{queue} to fill");
            await site.Client.PurgeAsync();
        }
    }

    [Fact]
    public async Task Every_message_is_delivered_twice()
    {
        await using var site = await Installation.OnAsync(servers);
        site.TurnOffSweep();
        ConcurrentQueue<string> repeated = [];
        foreach (var queue in Messages.Queues)
        {
            await site.Client.TapAsync(queue, async delivery =>
            {
                await site.Client.RepeatAsync(delivery);
                repeated.Enqueue(queue);
            });
        }

        // Two threads, so that a batch and its twin can be at work together.
        site.Variables["RISKPIPELINE_WORKERS_THREADS"] = "2";
        var worker = site.Worker("all");
        using var gate = site.GateInCompute();
        await site.ReachMidRunAsync(gate);
        await Wait.UntilAsync(() => repeated.Count == 1 + 1 + 30);
        gate.Open();

        await site.AssertWholeAsync(network);
        await Wait.UntilAsync(() => repeated.Count == 1 + 1 + 30 + 1);
        await site.Client.AnswerAsync("whole");
        await site.Client.DrainedAsync();
        Assert.Equal(0, await worker.EndAsync("TERM"));
        Assert.Contains("has been seen before", worker.Log);
        Assert.DoesNotContain("met an error", worker.Log);
        Assert.Single(site.Store.Runs.List(10));
        Assert.Single(site.Client.Events);
    }

    [Fact]
    public async Task The_queues_are_purged()
    {
        await using var site = await Installation.OnAsync(servers);
        site.TurnOffSweep();
        var worker = site.Worker("all");
        using var gate = site.GateInCompute();
        await site.ReachMidRunAsync(gate);
        await Wait.UntilAsync(async () => await site.Client.WaitingAsync("riskpipeline-compute-express") == 19);

        Assert.Equal(19, await site.Client.PurgeAsync());
        gate.Open();

        await Wait.UntilAsync(() => site.Store.Runs.Get(1).CulvertsAssessed == 11 * Network.BatchSize);
        site.Variables.Remove("RISKPIPELINE_WORKERS_OVERDUE_S");
        await site.Worker("compute").LogsAsync("Run 1 has not moved on from Assessing");
        await site.AssertWholeAsync(network);
        await worker.LogsAsync("Run 1 is Complete");
    }

    [Fact]
    public async Task Two_runs_go_at_once_and_the_later_one_is_the_current_list_though_it_ends_first()
    {
        await using var site = await Installation.OnAsync(servers);
        site.TurnOffSweep();
        site.Variables["RISKPIPELINE_WORKERS_THREADS"] = "2";
        using var ranking = new Gate(site.Database, "ranks", "NEW.run_id = 1 AND NEW.rank = 300");
        using var compute = site.GateInCompute();
        site.Worker("all");
        await site.ReachMidRunAsync(compute);

        await site.Client.RequestAsync("""{"requestId": "second"}""");
        await Wait.UntilAsync(() => site.Store.Runs.Find(2)?.State == RunState.Assessing);
        compute.Open();

        await site.AssertWholeAsync(network, runId: 2);
        ranking.Open();
        await site.AssertWholeAsync(network, runId: 1, "out/runs/1");
        Assert.Equal([2], site.Database.Query<long>("SELECT run_id FROM current_run"));
    }

    [Fact]
    public async Task A_worker_that_gets_SIGTERM_finishes_its_batch_and_leaves_the_rest()
    {
        await using var site = await Installation.OnAsync(servers);
        site.TurnOffSweep();
        var worker = site.Worker("all");
        using var gate = site.GateInCompute();
        await site.ReachMidRunAsync(gate);

        await worker.SignalAsync("TERM");

        // It has begun to stop when it has let go of its idle queues.
        await Wait.UntilAsync(async () => await site.Client.ConsumersAsync("riskpipeline-compute") == 0);
        gate.Open();

        Assert.Equal(0, await worker.ExitCodeAsync());
        Assert.Contains("Worker stopped", worker.Log);
        Assert.InRange(site.Store.Runs.Get(1).CulvertsAssessed, 11 * Network.BatchSize, Network.Culverts - 1);
        site.Worker("all");
        await site.AssertWholeAsync(network);
    }
}
