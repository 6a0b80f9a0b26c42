using MassTransit;
using RiskPipeline.Contracts.Messages;
using RiskPipeline.Storage.Orchestration;

namespace RiskPipeline.Ingest.Worker;

/// <param name="longWork">Null where the bus lets a message wait for its whole stage.</param>
public sealed class IngestRunConsumer(IngestStage stage, LongWork? longWork) : IConsumer<IngestRun>
{
    public Task Consume(ConsumeContext<IngestRun> context)
    {
        var runId = context.Message.RunId;
        return longWork?.RunAsync(() => stage.RunAsync(runId, CancellationToken.None))
            ?? stage.RunAsync(runId, context.CancellationToken);
    }
}
