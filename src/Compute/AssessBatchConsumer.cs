using MassTransit;
using RiskPipeline.Contracts.Messages;
using RiskPipeline.Storage.Runs;

namespace RiskPipeline.Compute;

public sealed class AssessBatchConsumer(BatchAssessor assessor, RunDispatcher dispatcher) : IConsumer<AssessBatch>
{
    public Task Consume(ConsumeContext<AssessBatch> context)
    {
        var (runId, batch) = context.Message;

        // Computing on the delivering thread would keep the transport from starting the next batch.
        return dispatcher.WorkAsync(
            runId,
            "compute",
            batch,
            stop => Task.Run(() => assessor.Assess(runId, batch, stop), stop),
            context.CancellationToken
        );
    }
}
