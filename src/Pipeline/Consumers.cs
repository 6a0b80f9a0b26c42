using System.Globalization;
using MassTransit;
using RiskPipeline.Storage.Runs;
using RiskPipeline.Storage.Work;

namespace RiskPipeline.Pipeline;

internal sealed class IngestRunConsumer(Workers workers) : WholeRunConsumer<IngestRun>(workers.HasBroker)
{
    protected override Task WorkAsync(long runId, CancellationToken cancellation) =>
        workers.IngestAsync(runId, cancellation);
}

internal sealed class DeriveItemConsumer(Workers workers, string stage) : IConsumer<DeriveItem>
{
    private readonly DerivationStage derivation = workers.Ingest.Derivations.Single(each => each.Name == stage);

    // The message's own token is cancelled at RabbitMQ's consumer timeout, and a long item would start again for ever.
    // The dispatcher's halt still stops the work.
    public Task Consume(ConsumeContext<DeriveItem> context)
    {
        var item = new WorkItem(context.Message.RunId, context.Message.Stage, context.Message.Key);
        return workers.Dispatcher.WorkAsync(derivation, item, CancellationToken.None);
    }
}

internal sealed class AssessBatchConsumer(Workers workers) : IConsumer<AssessBatch>
{
    public Task Consume(ConsumeContext<AssessBatch> context)
    {
        var (runId, batch) = context.Message;
        var item = new WorkItem(runId, "compute", batch.ToString(CultureInfo.InvariantCulture));

        // Computing on the delivering thread would keep the transport from starting the next batch.
        Task<bool> AssessAsync(CancellationToken stop) =>
            Task.Run(() => workers.Assessor.Assess(runId, batch, stop), stop);
        return workers.Dispatcher.WorkAsync(item, AssessAsync, context.CancellationToken);
    }
}

internal sealed class RankRunConsumer(Workers workers) : WholeRunConsumer<RankRun>(workers.HasBroker)
{
    protected override Task WorkAsync(long runId, CancellationToken cancellation) =>
        workers.RankAsync(runId, cancellation);
}

internal sealed class AnswerStormConsumer(Workers workers) : IConsumer<AnswerStorm>
{
    public Task Consume(ConsumeContext<AnswerStorm> context) =>
        Task.Run(() => workers.Storms.AnswerAsync(context.Message.StormId, context.CancellationToken));
}

internal abstract class WholeRunConsumer<TMessage>(bool hasBroker) : IConsumer<TMessage>
    where TMessage : class, IWorkMessage
{
    // In memory a message has no timeout, and a command has no sweep to make up for one that is let go.
    private readonly LongWork? longWork = hasBroker ? new LongWork(Messages.RunsAtOnce) : null;

    public Task Consume(ConsumeContext<TMessage> context)
    {
        var runId = context.Message.RunId;
        return longWork?.RunAsync(() => WorkAsync(runId, CancellationToken.None))
            ?? WorkAsync(runId, context.CancellationToken);
    }

    protected abstract Task WorkAsync(long runId, CancellationToken cancellation);
}
