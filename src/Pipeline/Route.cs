using MassTransit;
using RiskPipeline.Storage.Work;

namespace RiskPipeline.Pipeline;

/// <summary>Small runs have queues of their own, so that they never wait behind a national one.</summary>
internal enum Lane
{
    Bulk,
    Express,
}

/// <summary>Where one stage's messages go, and who consumes them.</summary>
/// <param name="Stage">Names the queues.</param>
/// <param name="Role">The workers that consume them.</param>
internal abstract record Route(string Stage, Roles Role)
{
    public string QueueIn(Lane lane) =>
        lane == Lane.Express ? $"riskpipeline-{Stage}-express" : $"riskpipeline-{Stage}";

    public abstract bool Carries(IWorkMessage message);

    public abstract void Attach(IReceiveEndpointConfigurator endpoint, Workers workers);
}

/// <param name="AtOnce">How many a process takes in each lane. Null for pieces of a run, one to each thread.</param>
/// <param name="IsLong">Whether its work may outlast the message.</param>
internal record Route<TMessage>(
    string Stage,
    Roles Role,
    Func<Workers, Func<TMessage, CancellationToken, Task>> Consumer,
    int? AtOnce,
    bool IsLong = false
) : Route(Stage, Role)
    where TMessage : class, IWorkMessage
{
    public override bool Carries(IWorkMessage message) => message is TMessage;

    public override void Attach(IReceiveEndpointConfigurator endpoint, Workers workers)
    {
        var consume = Consumer(workers);
        var concurrency = AtOnce ?? workers.Threads;
        endpoint.ForWork(concurrency, error => workers.Dropped = error);

        // In memory a message has no timeout, and a command has no sweep to make up for one that is let go.
        var longWork = IsLong && workers.HasBroker ? new LongWork(concurrency) : null;
        endpoint.Handler<TMessage>(context =>
            longWork?.RunAsync(() => consume(context.Message, CancellationToken.None))
            ?? consume(context.Message, context.CancellationToken)
        );
    }
}

/// <summary>A stage between ingest and compute, whose pieces are <see cref="DeriveItem"/>.</summary>
internal sealed record DerivationRoute(string Stage, Roles Role, Func<Store, DerivationStage> Create)
    : Route<DeriveItem>(Stage, Role, workers => workers.DeriveAsync, AtOnce: null)
{
    public override bool Carries(IWorkMessage message) => message is DeriveItem item && item.Stage == Stage;
}
