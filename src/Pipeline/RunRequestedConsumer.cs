using System.Data.Common;
using MassTransit;
using RiskPipeline.Model;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Pipeline;

/// <summary>Answers a public request with a run, a storm or a rejection.</summary>
internal sealed class RunRequestedConsumer(
    PipelineSettings settings,
    RunDispatcher dispatcher,
    StormDesk storms,
    Broker? broker
) : IConsumer<RunRequested>
{
    // RabbitMQ 4 drops a message at its twentieth redelivery, and the limit of a queue that exists cannot be changed
    // without a policy. A request is in no store yet, so it is exchanged for a fresh copy well before that.
    private const long MostRedeliveries = 5;

    public Task Consume(ConsumeContext<RunRequested> context) =>
        broker is not null && context.ReceiveContext.TransportHeaders.Get<long>("x-delivery-count") >= MostRedeliveries
            ? broker.SendRequestAsync(context.Message.Json, context.CancellationToken)
            : AnswerAsync(context.Message.Json, context.CancellationToken);

    private async Task AnswerAsync(byte[] json, CancellationToken cancellation)
    {
        var (request, requestId, problem) = RunRequestJson.Parse(json);
        if (request is not null)
        {
            problem = UnknownSource(request) ?? await SubmitAsync(request, cancellation);
        }

        if (problem is not null)
        {
            await dispatcher.RejectAsync(requestId, problem, cancellation);
        }
    }

    private string? UnknownSource(RunRequest request) =>
        request.Sources?.Except(settings.Sources.Select(source => source.Name)).FirstOrDefault() is { } unknown
            ? $"'{unknown}' is not the name of a configured source"
            : null;

    /// <summary>
    /// Null, or why it was not taken. Holding such a request would block all those behind it.
    /// </summary>
    private async Task<string?> SubmitAsync(RunRequest request, CancellationToken cancellation)
    {
        try
        {
            await (
                request.Storm is null
                    ? dispatcher.SubmitAsync(request, cancellation)
                    : storms.TakeAsync(request, cancellation)
            );
            return null;
        }
        catch (UnusableInputException error)
        {
            return error.Message;
        }
        catch (DbException error) when (!Store.IsOutage(error))
        {
            return $"the store refused it, and it can be sent again: {error.Message}";
        }
    }
}
