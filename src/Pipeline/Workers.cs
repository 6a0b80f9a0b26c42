using System.Globalization;
using RiskPipeline.Compute.Assessing;
using RiskPipeline.Ingest.Worker;
using RiskPipeline.Model.Settings;
using RiskPipeline.Reporting.Worker;
using RiskPipeline.Storage.Runs;

namespace RiskPipeline.Pipeline;

/// <summary>This process's consumers, one for each of the workers' own messages. None of them knows the bus.</summary>
internal sealed class Workers(
    Store store,
    PipelineSettings settings,
    PipelineOptions options,
    IMessenger messenger,
    CancellationToken halt
)
{
    private readonly BatchAssessor assessor = new(store, StoredList.Layout, StoredList.Renderer, options.Logger);
    private readonly ReportingStage reporting = new(store, settings, options.WritesFiles)
    {
        ServesCommand = options.IsCommand,
        Warn = options.Warn,
    };

    public RunDispatcher Dispatcher { get; } = new(store, messenger, options.Logger, halt);

    public StormDesk Storms { get; } =
        new(store, settings, messenger, options.Logger) { WritesFiles = options.WritesFiles };

    public bool HasBroker => settings.Broker is not null;

    public int Threads => settings.Workers.Threads ?? Environment.ProcessorCount;

    public IngestStage Ingest { get; } =
        new(store, settings, [.. Messages.Routes.OfType<DerivationRoute>().Select(route => route.Create(store))]);

    /// <summary>The error of the last message that used up its retries.</summary>
    public Exception? Dropped { get; set; }

    public Task IngestAsync(IngestRun message, CancellationToken cancellation)
    {
        var item = new WorkItem(message.RunId, "ingest", WorkItem.WholeStage);
        return Dispatcher.WorkAsync(item, stop => Ingest.IngestAsync(item.RunId, stop), cancellation);
    }

    // The message's own token is cancelled at RabbitMQ's consumer timeout, and a long item would start again for ever.
    // The dispatcher's halt still stops the work.
    public Task DeriveAsync(DeriveItem message, CancellationToken _)
    {
        var stage = Ingest.Derivations.Single(each => each.Name == message.Stage);
        return Dispatcher.WorkAsync(stage, new(message.RunId, message.Stage, message.Key), CancellationToken.None);
    }

    public Task AssessAsync(AssessBatch message, CancellationToken cancellation)
    {
        var (runId, batch) = message;
        var item = new WorkItem(runId, "compute", batch.ToString(CultureInfo.InvariantCulture));

        // Computing on the delivering thread would keep the transport from starting the next batch.
        Task<bool> WorkAsync(CancellationToken stop) => Task.Run(() => assessor.Assess(runId, batch, stop), stop);
        return Dispatcher.WorkAsync(item, WorkAsync, cancellation);
    }

    public Task RankAsync(RankRun message, CancellationToken cancellation)
    {
        var item = new WorkItem(message.RunId, "reporting", WorkItem.WholeStage);
        return Dispatcher.WorkAsync(item, stop => reporting.CompleteAsync(item.RunId, stop), cancellation);
    }

    public Task AnswerAsync(AnswerStorm message, CancellationToken cancellation) =>
        Task.Run(() => Storms.AnswerAsync(message.StormId, cancellation), CancellationToken.None);
}
