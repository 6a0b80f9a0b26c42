using System.Diagnostics;
using RiskPipeline.Model.Runs;
using RiskPipeline.Pipeline;
using RiskPipeline.Storage;

namespace RiskPipeline.Cluster.Tests.Rig;

/// <summary>
/// An empty store, empty queues, a settings file with one source, and the processes that a test starts on them.
/// </summary>
internal sealed class Installation : IAsyncDisposable
{
    /// <summary>A trigger's condition on <c>results</c>. It counts, since batches arrive in any order.</summary>
    public const string TenAreDone = "NEW.run_id = 1 AND (SELECT count(*) FROM results WHERE run_id = 1) = 10";

    private readonly List<Running> processes = [];

    private Installation(TestDatabase database, string brokerUrl, Client client)
    {
        Database = database;
        Client = client;
        Store = Store.Open(database.Address);
        Source = Network.Write(Folder["culverts.csv"]);
        Variables = new()
        {
            ["RISKPIPELINE_STORE"] = database.Address,
            ["RISKPIPELINE_BROKER"] = brokerUrl,
            ["RISKPIPELINE_CONFIG"] = Folder.Write(
                "riskpipeline.toml",
                $"""
                formats = ["csv"]

                [[sources]]
                name = "culverts"
                path = "culverts.csv"

                [workers]
                batch_size = {Network.BatchSize}
                threads = 1
                overdue_s = 0.5
                """
            ),
        };
    }

    public TempFolder Folder { get; } = new();

    public string Source { get; }

    public TestDatabase Database { get; }

    public Store Store { get; }

    public Client Client { get; }

    /// <summary>For the processes started from now on.</summary>
    public Dictionary<string, string> Variables { get; }

    public static async Task<Installation> OnAsync(TestServers servers) =>
        await OnAsync(await Task.WhenAll(servers.UrlAsync(ServerKind.Store), servers.UrlAsync(ServerKind.Broker)));

    /// <summary>On servers that may be stopped.</summary>
    public static async Task<(Installation Site, IOwnServer Store, IOwnServer Broker)> OnOwnAsync(TestServers servers)
    {
        var own = await Task.WhenAll(servers.OwnAsync(ServerKind.Store), servers.OwnAsync(ServerKind.Broker));
        return (
            await OnAsync(await Task.WhenAll(own.Select(started => started.Server.StartAsync()))),
            own[0].Server,
            own[1].Server
        );
    }

    /// <summary>Leaves it to the messages alone to carry a run through.</summary>
    public void TurnOffSweep() => Variables["RISKPIPELINE_WORKERS_OVERDUE_S"] = "3600";

    public Running Start(params string[] arguments)
    {
        processes.Add(new Running(StartInfo(arguments)));
        return processes[^1];
    }

    public Running Worker(string role) => Start("worker", role, "--out", Folder["out"]);

    public Task<Outcome> RunAsync(params string[] arguments) => Tool.RunAsync(StartInfo(arguments));

    /// <summary>Halts the first run when ten of its batches are done.</summary>
    public Gate GateInCompute() => new(Database, "results", TenAreDone);

    /// <summary>Requests a run of the whole network, and returns when it stands at the gate, partly assessed.</summary>
    public async Task ReachMidRunAsync(Gate gate)
    {
        await Client.RequestAsync("""{"requestId": "whole"}""");
        await AssertMidRunAsync(gate);
    }

    public async Task AssertMidRunAsync(Gate gate)
    {
        await gate.ReachedAsync();
        var run = Store.Runs.Get(1);
        Assert.Equal(RunState.Assessing, run.State);
        Assert.InRange(run.CulvertsAssessed, 1, run.Culverts - 1);
    }

    public async Task<Run> FinishedAsync(long runId)
    {
        await Wait.UntilAsync(
            () => Database.Count($"runs WHERE id = {runId} AND finished_at IS NOT NULL AND NOT files_due") > 0,
            $"run {runId} to finish"
        );
        using var store = Store.Open(Database.Address);
        return store.Runs.Get(runId);
    }

    /// <summary>
    /// That the run completes with the embedded run's list, and with no culvert lost or doubled in the store.
    /// </summary>
    public async Task AssertWholeAsync(Network network, long runId = 1, string folder = "out")
    {
        var run = await FinishedAsync(runId);
        Assert.Equal((RunState.Complete, null, Network.Culverts), (run.State, run.Failure, run.CulvertsAssessed));
        Assert.Equal(
            [(Network.Culverts, Network.Culverts)],
            Database.Query<(long, long)>(
                $"SELECT count(*), count(DISTINCT id) FROM ranks JOIN result_rows USING (result) WHERE run_id = {runId}"
            )
        );
        Assert.Equal(await network.ListAsync, await File.ReadAllTextAsync(Folder[$"{folder}/priorities.csv"]));
    }

    public async ValueTask DisposeAsync()
    {
        processes.ForEach(process => process.Dispose());
        await Client.DisposeAsync();
        Store.Dispose();
        Folder.Dispose();
        Database.Dispose();
    }

    private static async Task<Installation> OnAsync(string[] urls)
    {
        var client = await Client.ConnectAsync(urls[1]);
        await client.ClearAsync();
        await new Broker(urls[1]).DeclareAsync(CancellationToken.None);
        await client.SubscribeAsync();
        return new Installation(TestDatabase.OnServer(urls[0]), urls[1], client);
    }

    private ProcessStartInfo StartInfo(string[] arguments)
    {
        var start = Tool.StartInfo(arguments);
        start.WorkingDirectory = Folder.Path;
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        return start;
    }
}
