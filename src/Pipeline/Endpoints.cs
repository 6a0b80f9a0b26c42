using MassTransit;

namespace RiskPipeline.Pipeline;

/// <summary>How consumers are attached to their queues, the same way on both transports.</summary>
internal static class Endpoints
{
    private static readonly TimeSpan FirstRetry = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan RetryStep = TimeSpan.FromMilliseconds(400);
    private static readonly TimeSpan OutageRetry = TimeSpan.FromSeconds(2);

    /// <param name="dropped">Told the error of a message that has used up its retries.</param>
    public static void ForWork(this IReceiveEndpointConfigurator endpoint, int concurrency, Action<Exception> dropped)
    {
        Common(endpoint, concurrency);
        endpoint.UseInlineFilter(
            async (context, next) =>
            {
                try
                {
                    await next.Send(context);
                }
                catch (Exception error)
                {
                    dropped(error);
                    throw;
                }
            }
        );
        endpoint.UseMessageRetry(retry => retry.Incremental(RunDispatcher.MostFailures - 1, FirstRetry, RetryStep));

        // The store has counted the failure, and the sweep sends the message again.
        endpoint.DiscardFaultedMessages();
        endpoint.DiscardSkippedMessages();
    }

    /// <summary>
    /// The public queue. A request is in no store yet, so it is held through an outage, and otherwise answered or
    /// handed back.
    /// </summary>
    public static void ForRequests(this IReceiveEndpointConfigurator endpoint, RunRequestedConsumer consumer)
    {
        Common(endpoint, concurrency: 1);
        endpoint.ClearSerialization();
        endpoint.AddSerializer(new UnreadBody());
        endpoint.AddDeserializer(new UnreadBody(), isDefault: true);
        endpoint.UseMessageRetry(retry =>
            retry.Incremental(int.MaxValue - 1, OutageRetry, TimeSpan.Zero).Handle<Exception>(Store.IsOutage)
        );
        endpoint.RethrowFaultedMessages();
        endpoint.Consumer(() => consumer);
    }

    private static void Common(IReceiveEndpointConfigurator endpoint, int concurrency)
    {
        endpoint.ConfigureConsumeTopology = false;
        endpoint.PublishFaults = false;
        endpoint.ConcurrentMessageLimit = concurrency;

        // No more than it can work on, so that a run's last batches do not wait at a busy worker while another idles.
        endpoint.PrefetchCount = concurrency;
        (endpoint as IRabbitMqReceiveEndpointConfigurator)?.SetQuorumQueue();
    }
}
