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

    public abstract void Attach(IBusFactoryConfigurator bus, Workers workers);
}

/// <param name="AtOnce">How many a process takes in each lane. Null for pieces of a run, one to each thread.</param>
internal record Route<TMessage>(string Stage, Roles Role, Func<Workers, IConsumer<TMessage>> Consumer, int? AtOnce)
    : Route(Stage, Role)
    where TMessage : class, IWorkMessage
{
    public override bool Carries(IWorkMessage message) => message is TMessage;

    public override void Attach(IBusFactoryConfigurator bus, Workers workers) =>
        bus.Work(this, AtOnce ?? workers.Threads, () => Consumer(workers), error => workers.Dropped = error);
}

/// <summary>A stage between ingest and compute, whose pieces are <see cref="DeriveItem"/>.</summary>
internal sealed record DerivationRoute(string Stage, Roles Role, Func<Store, DerivationStage> Create)
    : Route<DeriveItem>(Stage, Role, workers => new DeriveItemConsumer(workers, Stage), AtOnce: null)
{
    public override bool Carries(IWorkMessage message) => message is DeriveItem item && item.Stage == Stage;
}
