using MassTransit;
using RiskPipeline.Contracts.Messages;
using RiskPipeline.Storage.Runs;

namespace RiskPipeline.Compute;

public sealed class AssessBatchConsumer(BatchAssessor assessor, RunDispatcher dispatcher) : IConsumer<AssessBatch>
{
    public Task Consume(ConsumeContext<AssessBatch> context)
    {
        var (runId, batch) = context.Message;
        return dispatcher.WorkAsync(runId, "compute", batch, () => Task.FromResult(assessor.Assess(runId, batch, context.CancellationToken)), context.CancellationToken);
    }
}
