using System.Text.Json;
using RiskPipeline.Model.Runs;
using RiskPipeline.Storage;

namespace RiskPipeline.Benchmarks.EndToEnd;

/// <summary>Worker processes on RabbitMQ and PostgreSQL, all on this machine.</summary>
internal sealed class Cluster(Product product, string folder, string network, string store, string broker)
{
    private string[] Servers => ["--store", store, "--broker", broker];

    public async Task AgainstEmbeddedAsync(string name, string[] flags, Measurement embedded)
    {
        using Running ingest = await WorkerAsync("ingest"),
            compute = await WorkerAsync("compute"),
            reporting = await WorkerAsync("reporting");
        await Suite.SettleAsync();
        var run = await product.MeasureAsync([
            "run",
            network,
            "--out",
            Path.Combine(folder, "cluster"),
            "--json",
            .. Servers,
            .. flags,
        ]);
        Suite.Print($"{name} on servers", run.ToString());
        Suite.AtMost($"{name} on servers, against embedded", run.Seconds / embedded.Seconds, 1.5, "times");
        Suite.AtMost(
            $"{name} on servers, largest process",
            Math.Round(new[] { run.PeakMiB, ingest.PeakMiB, compute.PeakMiB, reporting.PeakMiB }.Max()),
            1024,
            "MiB"
        );
    }

    /// <summary>
    /// No reporting worker runs while the compute stage is timed, and each run is cancelled once assessed.
    /// </summary>
    public async Task ScalingAndRerunAsync()
    {
        using var ledger = Store.Open(store);
        using var ingest = await WorkerAsync("ingest");
        using var first = await WorkerAsync("compute", "--threads", "1");
        var oneS = await ComputeStageAsync(ledger);
        using var second = await WorkerAsync("compute", "--threads", "1");
        var twoS = await ComputeStageAsync(ledger);
        Suite.Print("compute stage, one thread a worker", $"one worker {oneS:0.0} s, two workers {twoS:0.0} s");
        Suite.AtLeast("two compute workers against one", oneS / twoS, 1.6, "times");

        using var reporting = await WorkerAsync("reporting");
        var national = await StartNationalAsync(ledger, run => run.CulvertsAssessed > 0);
        var rerun = await product.MeasureAsync(["rerun", "--route", "FV90000", "--wait", .. Servers]);
        Suite.AtMost(
            $"one-route rerun, national run {ledger.Runs.Get(national.Id).State}".ToLowerInvariant(),
            rerun.Seconds,
            5,
            "s"
        );
        ledger.Runs.Stop(national.Id, RunState.Cancelled, "Measured.");
    }

    private async Task<double> ComputeStageAsync(Store ledger)
    {
        var run = await StartNationalAsync(ledger, run => run.AssessedAt.HasValue);
        ledger.Runs.Stop(run.Id, RunState.Cancelled, "Measured.");
        return (run.AssessedAt - run.IngestedAt).GetValueOrDefault().TotalSeconds;
    }

    private async Task<Run> StartNationalAsync(Store ledger, Func<Run, bool> until)
    {
        var id = Guid.NewGuid().ToString();
        await product.MeasureAsync("rerun", "--request-id", id, "--broker", broker);
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(30));
        while (true)
        {
            await Task.Delay(100, patience.Token);
            if (ledger.Runs.FindByRequest(id) is { } run && (run.IsFinished || until(run)))
            {
                return run.Failure is null ? run : throw new InvalidOperationException(run.Failure);
            }
        }
    }

    private async Task<Running> WorkerAsync(string role, params string[] flags)
    {
        var settings = Path.Combine(folder, "workers.toml");
        await File.WriteAllTextAsync(
            settings,
            $"[[sources]]\nname = \"network\"\npath = {JsonSerializer.Serialize(network)}\n"
        );
        var worker = product.Start(["worker", role, "--config", settings, .. Servers, .. flags]);
        await worker.WaitForAsync("Worker started");
        return worker;
    }
}
