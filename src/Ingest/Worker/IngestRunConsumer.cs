using MassTransit;
using RiskPipeline.Contracts.Messages;

namespace RiskPipeline.Ingest.Worker;

public sealed class IngestRunConsumer(IngestStage stage) : IConsumer<IngestRun>
{
    public Task Consume(ConsumeContext<IngestRun> context) =>
        stage.RunAsync(context.Message.RunId, context.CancellationToken);
}
