using MassTransit;
using RiskPipeline.Contracts.Messages;
using RiskPipeline.Storage.Runs;

namespace RiskPipeline.Reporting.Worker;

public sealed class BatchAssessedConsumer(ReportingStage stage, RunDispatcher dispatcher) : IConsumer<BatchAssessed>
{
    public Task Consume(ConsumeContext<BatchAssessed> context)
    {
        var runId = context.Message.RunId;
        return dispatcher.WorkAsync(
            runId,
            "reporting",
            null,
            stop => stage.CompleteAsync(runId, stop),
            context.CancellationToken
        );
    }
}
