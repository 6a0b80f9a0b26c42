using RiskPipeline.Compute.Assessing;
using RiskPipeline.Ingest.Worker;
using RiskPipeline.Model.Settings;
using RiskPipeline.Reporting.Worker;
using RiskPipeline.Storage.Runs;

namespace RiskPipeline.Pipeline;

/// <summary>What does the work behind this process's consumers. None of it knows the bus.</summary>
internal sealed class Workers(
    Store store,
    PipelineSettings settings,
    PipelineOptions options,
    RunDispatcher dispatcher,
    StormDesk storms
)
{
    private readonly ReportingStage reporting = new(store, settings, options.WritesFiles)
    {
        ServesCommand = options.IsCommand,
        Warn = options.Warn,
    };

    public RunDispatcher Dispatcher => dispatcher;

    public StormDesk Storms => storms;

    public bool HasBroker => settings.Broker is not null;

    public int Threads => settings.Workers.Threads ?? Environment.ProcessorCount;

    public IngestStage Ingest { get; } =
        new(store, settings, [.. Messages.Routes.OfType<DerivationRoute>().Select(route => route.Create(store))]);

    public BatchAssessor Assessor { get; } = new(store, StoredList.Layout, StoredList.Renderer, options.Logger);

    /// <summary>The error of the last message that used up its retries.</summary>
    public Exception? Dropped { get; set; }

    public Task IngestAsync(long runId, CancellationToken cancellation) =>
        dispatcher.WorkAsync(
            new(runId, "ingest", WorkItem.WholeStage),
            stop => Ingest.IngestAsync(runId, stop),
            cancellation
        );

    public Task RankAsync(long runId, CancellationToken cancellation) =>
        dispatcher.WorkAsync(
            new(runId, "reporting", WorkItem.WholeStage),
            stop => reporting.CompleteAsync(runId, stop),
            cancellation
        );
}
