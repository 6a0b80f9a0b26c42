using MassTransit;
using RiskPipeline.Contracts.Messages;
using RiskPipeline.Contracts.Settings;
using RiskPipeline.Storage.Runs;

namespace RiskPipeline.Ingest.Worker;

/// <summary>Answers a public request with a run or a rejection.</summary>
public sealed class RunRequestedConsumer(PipelineSettings settings, RunDispatcher dispatcher) : IConsumer<RunRequested>
{
    public Task Consume(ConsumeContext<RunRequested> context)
    {
        var (request, requestId, problem) = RunRequestJson.Parse(context.Message.Json);
        if (request?.Sources?.Except(settings.Sources.Select(source => source.Name)).FirstOrDefault() is { } unknown)
        {
            (request, problem) = (null, $"'{unknown}' is not the name of a configured source");
        }

        return request is null
            ? dispatcher.RejectAsync(requestId, problem ?? "the request is unusable", context.CancellationToken)
            : dispatcher.SubmitAsync(request, context.CancellationToken);
    }
}
