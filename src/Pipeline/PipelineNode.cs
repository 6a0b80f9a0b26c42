using MassTransit;
using RiskPipeline.Model;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Pipeline;

/// <summary>The store, the bus and this process's consumers, wired together and running.</summary>
public sealed class PipelineNode : IAsyncDisposable
{
    // Work that is cut short is rolled back and done again, so a stop need not wait for a long stage.
    private static readonly TimeSpan StopGrace = TimeSpan.FromSeconds(10);

    private static readonly TimeSpan JoinDeadline = TimeSpan.FromSeconds(30);

    private readonly CancellationTokenSource halt = new();
    private readonly IBusControl bus;
    private readonly RollCall rollCall;
    private Task? stopping;

    private PipelineNode(PipelineSettings settings, PipelineOptions options, Store store, Broker? broker)
    {
        Store = store;
        store.Upkeep.StayAliveWithin(TimeSpan.FromSeconds(settings.Workers.TakeOverS));
        var messenger = new Messenger(() => bus!, hasBroker: broker is not null);
        Workers = new Workers(store, settings, options, messenger, halt.Token);
        rollCall = new RollCall(this, options.Roles, settings.Workers, options.Logger);

        // Consumers hold their threads while they compute, and the pool would add more only slowly.
        ThreadPool.SetMinThreads((2 * Workers.Threads) + 12, 1);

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
                var consumer = new RunRequestedConsumer(settings, Workers, broker);
                wiring.ReceiveEndpoint(Messages.Requests, endpoint => endpoint.ForRequests(consumer));
            }

            foreach (var (queue, route) in Messages.WorkQueues.Where(work => options.Roles.HasFlag(work.Route.Role)))
            {
                wiring.ReceiveEndpoint(queue, endpoint => route.Attach(endpoint, Workers));
            }
        }
    }

    public Store Store { get; }

    public IRunControl Dispatcher => Workers.Dispatcher;

    public IStormControl Storms => Workers.Storms;

    /// <summary>Why a message was given up, if one was. Where no sweep runs, its run will never move again.</summary>
    public Exception? Dropped => Workers.Dropped;

    public bool IsBusHealthy => bus.CheckHealth().Status == BusHealthStatus.Healthy;

    internal Workers Workers { get; }

    public static async Task<PipelineNode> StartAsync(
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

        var retry = new ConnectionRetry(waits: !options.IsCommand, options.Logger);
        var store = await retry.ReachAsync(
            "the store",
            Store.IsOutage,
            () => Task.FromResult(Store.Open(settings.StoreAddress)),
            cancellation
        );
        try
        {
            return broker is null
                ? await StartBusAsync(new PipelineNode(settings, options, store, null), cancellation)
                : await retry.ReachAsync(
                    $"the broker at {broker.Description}",
                    error => Broker.IsOutage(error) || Store.IsOutage(error),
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
        async Task<PipelineNode> JoinAsync(Broker reached)
        {
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            deadline.CancelAfter(JoinDeadline);
            var step = "declare the queues";
            try
            {
                await reached.DeclareAsync(deadline.Token).WaitAsync(deadline.Token);
                step = "start the consumers";
                return await StartBusAsync(new PipelineNode(settings, options, store, reached), deadline.Token);
            }
            catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
            {
                throw new TimeoutException($"It did not {step} within {JoinDeadline.TotalSeconds} s");
            }
        }
    }

    /// <summary>Sets a <c>run</c> command's run going on its files, which no message can name.</summary>
    public Task BeginCommandAsync(long runId, IReadOnlyList<SourceSettings> sources, CancellationToken cancellation)
    {
        Workers.Ingest.Adopt(runId, sources);

        // No worker can read this machine's files, so with a broker the first stage is done here.
        return Workers.HasBroker
            ? Workers.IngestAsync(new(runId), cancellation)
            : Dispatcher.AdvanceAsync(runId, cancellation);
    }

    /// <summary>Stops the consumers, and leaves the store open.</summary>
    public Task StopWorkAsync() => stopping ??= StopBusAsync();

    public async ValueTask DisposeAsync()
    {
        await StopWorkAsync();
        Store.Dispose();
        halt.Dispose();
    }

    private static async Task<PipelineNode> StartBusAsync(PipelineNode pipeline, CancellationToken cancellation)
    {
        try
        {
            await pipeline.bus.StartAsync(cancellation).WaitAsync(cancellation);
            if (pipeline.Store.IsShared)
            {
                // The first answer comes before any run that this process starts.
                pipeline.rollCall.Answer();
                _ = pipeline.rollCall.RunAsync(pipeline.halt.Token);
            }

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
        var grace = Workers.HasBroker ? StopGrace : TimeSpan.FromMilliseconds(200);
        var deadline = Workers.HasBroker ? 2 * StopGrace : TimeSpan.FromSeconds(3);

        // The work watches this token itself. Where the grace ends before the bus has begun to stop, the bus hangs and
        // goes on delivering.
        halt.CancelAfter(grace);
        await bus.StopAsync(halt.Token).WaitAsync(deadline).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // A long stage has outlived its message, so the bus has not waited for it.
        await WaitForWorkAsync(halt.Token);
        await halt.CancelAsync();
        if (!Workers.HasBroker)
        {
            // A commit cannot be cut short. Leaving in the middle of one would leave a SQLite store in two files.
            using var longestCommit = new CancellationTokenSource(2 * StopGrace);
            await WaitForWorkAsync(longestCommit.Token);
        }
    }

    private async Task WaitForWorkAsync(CancellationToken limit)
    {
        while (Workers.Dispatcher.IsWorking && !limit.IsCancellationRequested)
        {
            await Task.Delay(20, CancellationToken.None);
        }
    }
}
