using MassTransit;
using RiskPipeline.Contracts.Messages;
using RiskPipeline.Storage.Runs;

namespace RiskPipeline.Reporting.Worker;

public sealed class BatchAssessedConsumer(ReportingStage stage, RunDispatcher dispatcher) : IConsumer<BatchAssessed>
{
    public Task Consume(ConsumeContext<BatchAssessed> context)
    {
        var (runId, cancellation) = (context.Message.RunId, context.CancellationToken);
        return dispatcher.WorkAsync(runId, "reporting", null, () => stage.CompleteAsync(runId, cancellation), cancellation);
    }
}
