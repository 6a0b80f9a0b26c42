using MassTransit;
using RiskPipeline.Contracts.Messages;
using RiskPipeline.Storage.Orchestration;

namespace RiskPipeline.Ingest.Worker;

public sealed class IngestRunConsumer(IngestStage stage) : IConsumer<IngestRun>
{
    /// <summary>Null where the bus lets a message wait for its whole stage.</summary>
    public LongWork? LongWork { get; init; }

    public Task Consume(ConsumeContext<IngestRun> context)
    {
        var runId = context.Message.RunId;
        return LongWork?.RunAsync(() => stage.RunAsync(runId, CancellationToken.None))
            ?? stage.RunAsync(runId, context.CancellationToken);
    }
}
