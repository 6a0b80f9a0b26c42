using MassTransit;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using RiskPipeline.Compute;
using RiskPipeline.Contracts;
using RiskPipeline.Contracts.Settings;
using RiskPipeline.Host.Bus;
using RiskPipeline.Ingest.Worker;
using RiskPipeline.Reporting.Worker;
using RiskPipeline.Storage;
using RiskPipeline.Storage.Runs;

namespace RiskPipeline.Host.Workers;

/// <summary>How one process takes part in the pipeline.</summary>
/// <param name="Roles">The workers that it runs.</param>
internal sealed record PipelineOptions(Roles Roles)
{
    /// <summary>Whether its reporting worker writes files as well as the stored list.</summary>
    public bool WritesFiles { get; init; }

    /// <summary>Whether it waits for a broker or database that is not up yet.</summary>
    public bool Waits { get; init; }

    public ILoggerFactory Logs { get; init; } = NullLoggerFactory.Instance;

    /// <summary>
    /// For a command: it leaves the work to the broker's workers, or does it all itself where there is no broker.
    /// </summary>
    public static PipelineOptions ForCommand(PipelineSettings settings) =>
        new(settings.Broker is null ? Roles.All : Roles.None) { WritesFiles = true };
}

/// <summary>The store, the bus and this process's consumers, wired together and running.</summary>
internal sealed class Pipeline : IAsyncDisposable
{
    // Work that is cut short is rolled back and done again, so a stop need not wait for a long stage.
    private static readonly TimeSpan StopGrace = TimeSpan.FromSeconds(10);

    private static readonly TimeSpan JoinDeadline = TimeSpan.FromSeconds(30);

    private readonly CancellationTokenSource halt = new();
    private readonly IBusControl bus;
    private readonly bool hasBroker;
    private Task? stopping;

    private Pipeline(PipelineSettings settings, PipelineOptions options, Store store, Broker? broker)
    {
        var logger = options.Logs.CreateLogger(Product.Name);
        hasBroker = broker is not null;
        Store = store;
        Messenger = new Messenger(() => bus!, hasBroker);
        Dispatcher = new RunDispatcher(store, Messenger, logger, halt.Token);
        var derivations = Derivations.All.Select(line => (line.Role, Stage: line.Create(store, settings))).ToList();
        Ingest = new IngestStage(store, settings, Dispatcher)
        {
            Derivations = [.. derivations.Select(line => line.Stage)],
        };
        var threads = settings.Workers.Threads ?? Environment.ProcessorCount;

        // Consumers hold their threads while they compute, and the pool would add more only slowly.
        ThreadPool.SetMinThreads((2 * threads) + 12, 1);

        // The bus is built without a container, where MassTransit's usage telemetry lives. The variable keeps it off
        // regardless.
        Environment.SetEnvironmentVariable("MASSTRANSIT_USAGE_TELEMETRY", "false");
        LogContext.ConfigureCurrentLogContext(options.Logs);
        bus = broker?.CreateBus(Configure) ?? MassTransit.Bus.Factory.CreateUsingInMemory(Configure);

        void Configure(IBusFactoryConfigurator wiring)
        {
            wiring.ClearSerialization();
            wiring.UseRawJsonSerializer(
                RawSerializerOptions.AnyMessageType | RawSerializerOptions.AddTransportHeaders,
                isDefault: true
            );
            if (options.Roles.HasFlag(Roles.Ingest))
            {
                wiring.Requests(new RunRequestedConsumer(settings, Dispatcher));
                wiring.Work(Queues.Ingest, concurrency: 2, new IngestRunConsumer(Ingest), Drop);
            }

            foreach (var (_, stage) in derivations.Where(line => options.Roles.HasFlag(line.Role)))
            {
                wiring.Work(stage.Name, threads, new WorkItemConsumer(stage, Dispatcher), Drop);
            }

            if (options.Roles.HasFlag(Roles.Compute))
            {
                wiring.Work(
                    Queues.Compute,
                    threads,
                    new AssessBatchConsumer(new BatchAssessor(store, logger), Dispatcher),
                    Drop
                );
            }

            if (options.Roles.HasFlag(Roles.Reporting))
            {
                wiring.Work(
                    Queues.Reporting,
                    concurrency: 2,
                    new BatchAssessedConsumer(new ReportingStage(store, settings, options.WritesFiles), Dispatcher),
                    Drop
                );
            }
        }
    }

    public Store Store { get; }

    public Messenger Messenger { get; }

    public RunDispatcher Dispatcher { get; }

    public IngestStage Ingest { get; }

    /// <summary>Why a message was given up, if one was. Where no sweep runs, its run will never move again.</summary>
    public Exception? Dropped { get; private set; }

    public bool IsBusHealthy => bus.CheckHealth().Status == BusHealthStatus.Healthy;

    public static async Task<Pipeline> StartAsync(
        PipelineSettings settings,
        PipelineOptions options,
        CancellationToken cancellation
    )
    {
        var broker = settings.Broker is { } url ? new Broker(url) : null;
        if (broker is not null && settings.Store is null)
        {
            throw new UnusableInputException("--broker needs --store too: the workers meet in the store.");
        }

        var patience = new Patience(options.Waits, options.Logs.CreateLogger(Product.Name));
        var store = await patience.ReachAsync(
            "the store",
            Store.IsOutage,
            () => Task.FromResult(Store.Open(Stores.Address(settings))),
            cancellation
        );
        try
        {
            return broker is null
                ? await StartBusAsync(new Pipeline(settings, options, store, null), cancellation)
                : await patience.ReachAsync(
                    $"the broker at {broker.Description}",
                    Broker.IsOutage,
                    () => JoinAsync(broker),
                    cancellation
                );
        }
        catch
        {
            store.Dispose();
            throw;
        }

        // A broker that is still recovering can take a connection and then never answer, so each attempt has a
        // deadline.
        async Task<Pipeline> JoinAsync(Broker reached)
        {
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            deadline.CancelAfter(JoinDeadline);
            var step = "declare the queues";
            try
            {
                await reached.DeclareAsync(deadline.Token).WaitAsync(deadline.Token);
                step = "start the consumers";
                return await StartBusAsync(new Pipeline(settings, options, store, reached), deadline.Token);
            }
            catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
            {
                throw new TimeoutException($"It did not {step} within {JoinDeadline.TotalSeconds} s");
            }
        }
    }

    /// <summary>Stops the consumers, and leaves the store open.</summary>
    public Task StopWorkAsync() => stopping ??= StopBusAsync();

    public async ValueTask DisposeAsync()
    {
        await StopWorkAsync();
        Store.Dispose();
        halt.Dispose();
    }

    private void Drop(Exception error) => Dropped = error;

    private static async Task<Pipeline> StartBusAsync(Pipeline pipeline, CancellationToken cancellation)
    {
        try
        {
            await pipeline.bus.StartAsync(cancellation).WaitAsync(cancellation);
            return pipeline;
        }
        catch
        {
            await pipeline.StopWorkAsync();
            throw;
        }
    }

    private async Task StopBusAsync()
    {
        // In memory, nobody is left to finish a run that is cut short, so a long grace would gain nothing.
        var (grace, deadline) = hasBroker
            ? (StopGrace, 2 * StopGrace)
            : (TimeSpan.FromMilliseconds(200), TimeSpan.FromSeconds(3));

        // The work watches this token itself. Where the grace ends before the bus has begun to stop, the bus hangs and
        // goes on delivering.
        halt.CancelAfter(grace);
        await bus.StopAsync(halt.Token).WaitAsync(deadline).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await halt.CancelAsync();

        // A commit cannot be cut short. Leaving in the middle of one would leave a SQLite store in two files.
        while (!hasBroker && Dispatcher.IsWorking)
        {
            await Task.Delay(20);
        }
    }
}
