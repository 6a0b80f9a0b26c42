using MassTransit;
using RiskPipeline.Storage.Work;

namespace RiskPipeline.Pipeline;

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

/// <summary>A stage that one worker does for a whole run.</summary>
internal sealed record WholeRunRoute<TMessage>(string Stage, Roles Role, Func<Workers, IConsumer<TMessage>> Consumer)
    : Route(Stage, Role)
    where TMessage : class, IWorkMessage
{
    public override bool Carries(IWorkMessage message) => message is TMessage;

    public override void Attach(IBusFactoryConfigurator bus, Workers workers) =>
        bus.Work(this, Workers.RunsAtOnce, () => Consumer(workers), workers.Drop);
}

/// <summary>A stage whose pieces all workers share, one piece to a thread.</summary>
internal sealed record PieceRoute<TMessage>(string Stage, Roles Role, Func<Workers, IConsumer<TMessage>> Consumer)
    : Route(Stage, Role)
    where TMessage : class, IWorkMessage
{
    public override bool Carries(IWorkMessage message) => message is TMessage;

    public override void Attach(IBusFactoryConfigurator bus, Workers workers) =>
        bus.Work(this, workers.Threads, () => Consumer(workers), workers.Drop);
}

/// <summary>A stage between ingest and compute, whose pieces are <see cref="DeriveItem"/>.</summary>
internal sealed record DerivationRoute(string Stage, Roles Role, Func<Store, DerivationStage> Create)
    : Route(Stage, Role)
{
    public override bool Carries(IWorkMessage message) => message is DeriveItem item && item.Stage == Stage;

    public override void Attach(IBusFactoryConfigurator bus, Workers workers) =>
        bus.Work(this, workers.Threads, () => new DeriveItemConsumer(workers, Stage), workers.Drop);
}
