using MassTransit;
using RiskPipeline.Contracts.Messages;
using RiskPipeline.Storage.Orchestration;
using RiskPipeline.Storage.Runs;

namespace RiskPipeline.Host.Workers;

internal sealed class WorkItemConsumer(DerivationStage stage, RunDispatcher dispatcher) : IConsumer<WorkItem>
{
    public Task Consume(ConsumeContext<WorkItem> context) =>
        dispatcher.WorkAsync(stage, context.Message, context.CancellationToken);
}
