using RiskPipeline.Cluster.Tests.Rig;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Cluster.Tests;

/// <summary>Faults that give no error of their own. None may stall a run in silence.</summary>
public sealed class StallTests(TestServers servers, Network network)
{
    private const string TakeOverS = "RISKPIPELINE_WORKERS_TAKE_OVER_S";

    [Fact]
    public async Task Each_kind_of_frozen_worker_is_taken_over_and_changes_nothing_when_it_wakes()
    {
        await using var site = await Installation.OnAsync(servers);
        site.Variables[TakeOverS] = "2";
        (string Role, Gate Gate, Running Worker)[] stages =
        [
            ("ingest", new Gate(site.Database, "batches", "NEW.batch = 10"), site.Worker("ingest")),
            ("compute", site.GateInCompute(), site.Worker("compute")),
            ("reporting", new Gate(site.Database, "ranks", "NEW.rank = 300"), site.Worker("reporting")),
        ];
        await site.Client.RequestAsync("""{"requestId": "whole"}""");
        List<Running> healthy = [];

        foreach (var (role, gate, worker) in stages)
        {
            await gate.ReachedAsync();
            await worker.SignalAsync("STOP");
            gate.Open();
            healthy.Add(site.Worker(role));
        }

        await site.AssertWholeAsync(network);
        var finishedAt = site.Store.Runs.Get(1).FinishedAt;
        var runJson = File.ReadAllText(site.Folder["out/run.json"]);
        await Wait.UntilAsync(() => healthy.Exists(worker => worker.Log.Contains("Run 1 is taken from a worker")));
        foreach (var (_, _, worker) in stages)
        {
            await worker.SignalAsync("CONT");
            await worker.LogsAsync("Run 1 lost the store");
        }

        Assert.All(await Task.WhenAll(stages.Select(stage => stage.Worker.EndAsync("TERM"))), code =>
            Assert.Equal(0, code)
        );
        await site.AssertWholeAsync(network);
        Assert.Equal(finishedAt, site.Store.Runs.Get(1).FinishedAt);
        Assert.Equal(runJson, File.ReadAllText(site.Folder["out/run.json"]));
        Assert.All(site.Client.Events, outcome => Assert.Equal("ReportReady", outcome.Text("type")));
    }

    [Fact]
    public async Task A_slow_stage_keeps_its_run_outlasts_the_statement_timeout_and_shows_in_health()
    {
        await using var site = await Installation.OnAsync(servers);
        site.Variables[TakeOverS] = "5";
        site.Variables["RISKPIPELINE_WORKERS_STUCK_S"] = "8";
        using var gate = new Gate(site.Database, "ranks", "NEW.rank = 300");
        site.Variables["RISKPIPELINE_STORE"] = new UriBuilder(site.Database.Address)
        {
            Query = "options=-c%20statement_timeout%3D4s",
        }
            .Uri
            .AbsoluteUri;
        var worker = site.Start("worker", "all", "--out", "out", "--health-url", Health.AnyPort);
        using var health = await Health.OfAsync(worker);
        await site.Client.RequestAsync("""{"requestId": "whole"}""");

        await gate.ReachedAsync();
        await health.SaysAsync("503 stuck");
        gate.Open();

        await site.AssertWholeAsync(network);
        Assert.DoesNotContain("taken from a worker", worker.Log);
        Assert.DoesNotContain("in its reporting stage", worker.Log);
    }

    [Fact]
    public async Task A_long_stage_has_acknowledged_its_message_so_no_consumer_timeout_can_start_it_again()
    {
        await using var site = await Installation.OnAsync(servers);
        site.TurnOffSweep();
        using var gate = new Gate(site.Database, "batches", "NEW.batch = 10");
        var worker = site.Worker("ingest");
        await site.Client.RequestAsync("""{"requestId": "whole"}""");
        await gate.ReachedAsync();

        // A worker takes two messages at a time. With both in hand and unacknowledged, the third would wait for ever.
        await site.Client.RequestAsync("""{"requestId": "second"}""");
        await site.Client.RequestAsync("""{"requestId": "third"}""");
        await worker.LogsAsync("Run 3 started");
        await site.Client.RequestAsync("""{"requestId": "fourth"}""");
        await worker.LogsAsync("Run 4 started");
        await Wait.UntilAsync(async () => await site.Client.WaitingAsync("riskpipeline-ingest") == 0);
        gate.Open();

        await worker.LogsAsync("Run 1 finished its ingest stage");
    }

    [Fact]
    public async Task A_database_connection_that_goes_silent_is_noticed_and_the_run_goes_on()
    {
        await using var site = await Installation.OnAsync(servers);
        using var proxy = new SilentProxy(site.Database.Address);
        site.Variables["RISKPIPELINE_STORE"] = new UriBuilder(proxy.Url) { Query = "command_timeout=3" }.ToString();
        site.Variables[TakeOverS] = "3";
        var worker = site.Worker("all");
        using var gate = site.GateInCompute();
        await site.ReachMidRunAsync(gate);

        proxy.SilenceOpenConnections();
        gate.Open();

        await worker.LogsAsync("Run 1 lost the store in its compute stage");
        await site.AssertWholeAsync(network);
    }

    [Fact]
    public async Task A_full_disk_gives_RunFailed_though_the_store_cannot_record_it()
    {
        await using var site = await Installation.OnAsync(servers);
        site.Database.Execute(
            """
            CREATE FUNCTION full_disk() RETURNS trigger LANGUAGE plpgsql AS
              $$ BEGIN RAISE disk_full USING MESSAGE = 'No space left on device'; END $$;
            CREATE TRIGGER no_room BEFORE INSERT ON work_failures FOR EACH ROW EXECUTE FUNCTION full_disk();
            CREATE TRIGGER no_room BEFORE UPDATE ON runs FOR EACH ROW WHEN (OLD.state = 'assessing')
              EXECUTE FUNCTION full_disk()
            """
        );
        site.Worker("all");

        var outcome = await site.Client.AskAsync("whole");

        Assert.Equal("RunFailed", outcome.Text("type"));
        Assert.Contains("No space left on device", outcome.Text("reason"));
        Assert.Equal(RunState.Assessing, site.Store.Runs.Get(1).State);
        site.Database.Execute("DROP FUNCTION full_disk CASCADE");
        await site.AssertWholeAsync(network);
    }
}
