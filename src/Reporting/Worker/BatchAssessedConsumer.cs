using MassTransit;
using RiskPipeline.Contracts.Messages;
using RiskPipeline.Storage.Orchestration;
using RiskPipeline.Storage.Runs;

namespace RiskPipeline.Reporting.Worker;

/// <param name="longWork">Null where the bus lets a message wait for its whole stage.</param>
public sealed class BatchAssessedConsumer(ReportingStage stage, RunDispatcher dispatcher, LongWork? longWork)
    : IConsumer<BatchAssessed>
{
    public Task Consume(ConsumeContext<BatchAssessed> context)
    {
        var runId = context.Message.RunId;
        return longWork?.RunAsync(() => RankAsync(runId, CancellationToken.None))
            ?? RankAsync(runId, context.CancellationToken);
    }

    private Task RankAsync(long runId, CancellationToken cancellation) =>
        dispatcher.WorkAsync(runId, "reporting", null, stop => stage.CompleteAsync(runId, stop), cancellation);
}
