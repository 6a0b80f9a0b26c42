using RiskPipeline.Compute.Assessing;
using RiskPipeline.Ingest.Worker;
using RiskPipeline.Model;
using RiskPipeline.Model.Settings;
using RiskPipeline.Reporting.Worker;
using RiskPipeline.Storage.Work;

namespace RiskPipeline.Pipeline;

/// <summary>What does the work behind this process's consumers. None of it knows the bus.</summary>
internal sealed partial class Workers
{
    public Workers(
        Store store,
        PipelineSettings settings,
        PipelineOptions options,
        RunDispatcher dispatcher,
        StormDesk storms
    )
    {
        var logger = options.Logs.CreateLogger(Product.Name);
        Dispatcher = dispatcher;
        Storms = storms;
        HasBroker = settings.Broker is not null;
        Threads = settings.Workers.Threads ?? Environment.ProcessorCount;
        Derivations = [.. Messages.Routes.OfType<DerivationRoute>().Select(route => route.Create(store))];
        Ingest = new IngestStage(store, settings, Derivations);
        Assessor = new BatchAssessor(store, StoredList.Layout, StoredList.Renderer, logger);
        Reporting = new ReportingStage(store, settings, options.WritesFiles)
        {
            ServesCommand = options.IsCommand,
            Warn = options.Warn ?? (warning => LogWarning(logger, warning)),
        };
    }

    public RunDispatcher Dispatcher { get; }

    public StormDesk Storms { get; }

    public bool HasBroker { get; }

    public int Threads { get; }

    public IngestStage Ingest { get; }

    public IReadOnlyList<DerivationStage> Derivations { get; }

    public BatchAssessor Assessor { get; }

    public ReportingStage Reporting { get; }

    /// <summary>The error of the last message that used up its retries.</summary>
    public Exception? Dropped { get; private set; }

    public void Drop(Exception error) => Dropped = error;

    public Task IngestAsync(long runId, CancellationToken cancellation) =>
        Dispatcher.WorkAsync(runId, "ingest", null, stop => Ingest.IngestAsync(runId, stop), cancellation);

    [LoggerMessage(LogLevel.Warning, "{Warning}")]
    private static partial void LogWarning(ILogger logger, string warning);
}
