using MassTransit;

namespace RiskPipeline.Pipeline;

/// <summary>
/// RabbitMQ 4 drops a message at its twentieth redelivery, and the limit of a queue that exists cannot be changed
/// without a policy. A request is in no store yet, so it is exchanged for a fresh copy well before that.
/// </summary>
internal sealed class RenewingConsumer(IConsumer<RunRequested> consumer, Broker? broker) : IConsumer<RunRequested>
{
    private const long MostRedeliveries = 5;

    public Task Consume(ConsumeContext<RunRequested> context) =>
        broker is not null && context.ReceiveContext.TransportHeaders.Get<long>("x-delivery-count") >= MostRedeliveries
            ? broker.SendRequestAsync(context.Message.Json, context.CancellationToken)
            : consumer.Consume(context);
}
