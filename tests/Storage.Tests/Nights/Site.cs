using Microsoft.Extensions.Logging.Abstractions;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Pipeline;
using RiskPipeline.Storage.Runs;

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
        var dispatcher = new RunDispatcher(Store, this, NullLogger.Instance, CancellationToken.None);
        var workers = new Workers(
            Store,
            settings with
            {
                Out = outFolder,
            },
            new(Roles.All) { WritesFiles = true },
            dispatcher,
            new StormDesk(Store, settings, this, NullLogger.Instance)
        );
        var never = CancellationToken.None;
        await dispatcher.AdvanceAsync(runId, never);
        while (waiting.TryDequeue(out var message))
        {
            await (
                message switch
                {
                    IngestRun => workers.IngestAsync(runId, never),
                    DeriveItem item => dispatcher.WorkAsync(
                        workers.Ingest.Derivations.Single(stage => stage.Name == item.Stage),
                        new WorkItem(runId, item.Stage, item.Key),
                        never
                    ),
                    AssessBatch batch => dispatcher.WorkAsync(
                        new WorkItem(runId, "compute", $"{batch.Batch}"),
                        stop => Task.FromResult(workers.Assessor.Assess(runId, batch.Batch, stop)),
                        never
                    ),
                    _ => workers.RankAsync(runId, never),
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
