using MassTransit;
using RiskPipeline.Contracts.Messages;
using RiskPipeline.Storage.Orchestration;
using RiskPipeline.Storage.Runs;

namespace RiskPipeline.Host.Workers;

internal sealed class WorkItemConsumer(DerivationStage stage, RunDispatcher dispatcher) : IConsumer<WorkItem>
{
    // The message's own token is cancelled at RabbitMQ's consumer timeout, and a long item would start again for ever.
    // The dispatcher's halt still stops the work.
    public Task Consume(ConsumeContext<WorkItem> context) =>
        dispatcher.WorkAsync(stage, context.Message, CancellationToken.None);
}
