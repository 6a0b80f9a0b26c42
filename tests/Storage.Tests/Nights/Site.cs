using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Pipeline;

namespace RiskPipeline.Storage.Tests.Nights;

/// <summary>A store and a report folder, with the product's workers called in turn in place of a bus.</summary>
internal sealed class Site(TestDatabase database, string outFolder, TimeProvider clock) : IMessenger, IDisposable
{
    private readonly Queue<IWorkMessage> waiting = [];

    public Store Store { get; } = Store.Open(database.Address, clock);

    public TestDatabase Database => database;

    public string Out => outFolder;

    public List<RunEvent> Events { get; } = [];

    public async Task<Run> RunAsync(PipelineSettings settings, RunScope? scope = null)
    {
        var run = Store.Runs.Start(new RunRequest { RequestId = Guid.NewGuid().ToString(), Scope = scope })!;
        return await AdvanceAsync(run.Id, settings);
    }

    /// <summary>Does what the run is waiting for, as new workers would after a sweep.</summary>
    public async Task<Run> AdvanceAsync(long runId, PipelineSettings settings)
    {
        var never = CancellationToken.None;
        var options = new PipelineOptions(Roles.All) { WritesFiles = true };
        var workers = new Workers(Store, settings with { Out = outFolder }, options, this, never);
        await workers.Dispatcher.AdvanceAsync(runId, never);
        while (waiting.TryDequeue(out var message))
        {
            await (
                message switch
                {
                    IngestRun ingest => workers.IngestAsync(ingest, never),
                    DeriveItem item => workers.DeriveAsync(item, never),
                    AssessBatch batch => workers.AssessAsync(batch, never),
                    _ => workers.RankAsync((RankRun)message, never),
                }
            );
        }

        return Store.Runs.Get(runId);
    }

    public Task SendAsync(IWorkMessage message, Lane lane, CancellationToken cancellation)
    {
        waiting.Enqueue(message);
        return Task.CompletedTask;
    }

    public Task PublishAsync(RunEvent outcome, CancellationToken cancellation)
    {
        Events.Add(outcome);
        return Task.CompletedTask;
    }

    public void Dispose()
    {
        Store.Dispose();
        database.Dispose();
    }
}
