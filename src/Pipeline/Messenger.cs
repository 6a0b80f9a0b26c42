using MassTransit;

namespace RiskPipeline.Pipeline;

/// <summary>Sends on the bus, and waits for the broker's confirmation.</summary>
internal sealed class Messenger(Func<IBus> bus, bool hasBroker) : IMessenger
{
    // MassTransit retries a send for as long as the broker is away. The sweep makes that needless.
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(30);

    public Task SendAsync(IWorkMessage message, Lane lane, CancellationToken cancellation) =>
        SendAsync(Messages.RouteOf(message).QueueIn(lane), message, cancellation);

    // In memory there is nobody to tell.
    public Task PublishAsync(RunEvent outcome, CancellationToken cancellation) =>
        hasBroker ? SendAsync(Messages.Events, outcome, cancellation) : Task.CompletedTask;

    private async Task SendAsync(string exchange, object message, CancellationToken cancellation)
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
