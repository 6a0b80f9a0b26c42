using System.Data.Common;
using MassTransit;
using RiskPipeline.Model;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Pipeline;

/// <summary>Answers a public request with a run, a storm or a rejection.</summary>
internal sealed class RunRequestedConsumer(PipelineSettings settings, Workers workers, Broker? broker)
    : IConsumer<RunRequested>
{
    // RabbitMQ 4 drops a message at its twentieth redelivery, and the limit of a queue that exists cannot be changed
    // without a policy. A request is in no store yet, so it is exchanged for a fresh copy well before that.
    private const long MostRedeliveries = 5;

    public Task Consume(ConsumeContext<RunRequested> context) =>
        broker is not null && context.ReceiveContext.TransportHeaders.Get<long>("x-delivery-count") >= MostRedeliveries
            ? broker.SendRequestAsync(context.Message.Json, context.CancellationToken)
            : AnswerAsync(context.Message.Json, context.CancellationToken);

    /// <summary>One that cannot be taken is rejected, since to hold it would block all those behind it.</summary>
    private async Task AnswerAsync(byte[] json, CancellationToken cancellation)
    {
        var (request, requestId, problem) = RunRequestJson.Parse(json);
        try
        {
            await SubmitAsync(request ?? throw new UnusableInputException(problem!), cancellation);
        }
        catch (UnusableInputException error)
        {
            await workers.Dispatcher.RejectAsync(requestId, error.Message, cancellation);
        }
        catch (DbException error) when (!Store.IsOutage(error))
        {
            var reason = $"the store refused it, and it can be sent again: {error.Message}";
            await workers.Dispatcher.RejectAsync(requestId, reason, cancellation);
        }
    }

    private Task SubmitAsync(RunRequest request, CancellationToken cancellation)
    {
        if (request.Sources?.Except(settings.Sources.Select(source => source.Name)).FirstOrDefault() is { } unknown)
        {
            throw new UnusableInputException($"'{unknown}' is not the name of a configured source");
        }

        return request.Storm is null
            ? workers.Dispatcher.SubmitAsync(request, cancellation)
            : workers.Storms.TakeAsync(request, cancellation);
    }
}
