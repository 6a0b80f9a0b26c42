using MassTransit;
using RiskPipeline.Contracts.Messages;

namespace RiskPipeline.Host.Bus;

/// <summary>Sends on the bus, and waits for the broker's confirmation.</summary>
internal sealed class Messenger(Func<IBus> bus, bool hasBroker) : IMessenger
{
    // MassTransit retries a send for as long as the broker is away. The sweep makes that needless.
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(30);

    public Task SendAsync(IngestRun message, Lane lane, CancellationToken cancellation) =>
        SendAsync(Queues.Of(Queues.Ingest, lane), message, cancellation);

    public Task SendAsync(AssessBatch message, Lane lane, CancellationToken cancellation) =>
        SendAsync(Queues.Of(Queues.Compute, lane), message, cancellation);

    public Task SendAsync(BatchAssessed message, Lane lane, CancellationToken cancellation) =>
        SendAsync(Queues.Of(Queues.Reporting, lane), message, cancellation);

    public Task SendAsync(WorkItem message, Lane lane, CancellationToken cancellation) =>
        SendAsync(Queues.Of(message.Stage, lane), message, cancellation);

    // In memory there is nobody to tell.
    public Task PublishAsync(RunEvent outcome, CancellationToken cancellation) =>
        hasBroker ? SendAsync(Queues.Events, outcome, cancellation) : Task.CompletedTask;

    private async Task SendAsync<T>(string exchange, T message, CancellationToken cancellation)
        where T : class
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(Deadline);
        try
        {
            var endpoint = await bus().GetSendEndpoint(new Uri($"exchange:{exchange}"));
            await endpoint.Send(message, deadline.Token).WaitAsync(deadline.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new TimeoutException($"The broker did not confirm a message within {Deadline.TotalSeconds} s.");
        }
    }
}
