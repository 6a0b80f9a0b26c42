using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;
using RiskPipeline.Pipeline;

namespace RiskPipeline.Cluster.Tests.Rig;

/// <summary>An outsider on the broker, with RabbitMQ.Client alone.</summary>
internal sealed class Client(IConnection connection, IChannel channel) : IAsyncDisposable
{
    private readonly ConcurrentQueue<JsonElement> events = [];

    public IEnumerable<JsonElement> Events => events;

    public static async Task<Client> ConnectAsync(string url)
    {
        var factory = new ConnectionFactory
        {
            Uri = new Uri(url.TrimEnd('/')),
            AutomaticRecoveryEnabled = false,
            ContinuationTimeout = Wait.Limit,
        };
        var connection = await factory.CreateConnectionAsync();
        return new Client(
            connection,
            await connection.CreateChannelAsync(
                new(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true)
            )
        );
    }

    public Task SubscribeAsync() => TapAsync("run-events", delivery =>
        {
            events.Enqueue(JsonElement.Parse(delivery.Body.Span));
            return Task.CompletedTask;
        });

    /// <summary>Gets a copy of all that is sent to an exchange.</summary>
    public async Task TapAsync(string exchange, Func<BasicDeliverEventArgs, Task> receive)
    {
        var consumer = new AsyncEventingBasicConsumer(channel);
        consumer.ReceivedAsync += (_, delivery) => receive(delivery);
        var queue = await channel.QueueDeclareAsync();
        await channel.QueueBindAsync(queue, exchange, "");
        await channel.BasicConsumeAsync(queue, autoAck: true, consumer);
    }

    /// <summary>Puts a message straight into its queue, past the exchange and any tap.</summary>
    public async Task RepeatAsync(BasicDeliverEventArgs delivery) =>
        await channel.BasicPublishAsync(
            "",
            delivery.Exchange,
            mandatory: true,
            new BasicProperties(delivery.BasicProperties),
            delivery.Body
        );

    public async Task RequestAsync(string json, string? contentType = "application/json") =>
        await channel.BasicPublishAsync(
            "run-requests",
            "",
            mandatory: true,
            new BasicProperties { ContentType = contentType, Persistent = true },
            Encoding.UTF8.GetBytes(json)
        );

    /// <summary>Sends a worker's message with the type's name that release 1.1.0 gave it.</summary>
    public async Task SendAsReleasedAsync(string queue, string type, string json) =>
        await channel.BasicPublishAsync(
            queue,
            "",
            mandatory: true,
            new BasicProperties
            {
                ContentType = "application/json",
                Headers = new Dictionary<string, object?>
                {
                    ["MT-MessageType"] = $"urn:message:RiskPipeline.Contracts.Messages:{type}",
                },
            },
            Encoding.UTF8.GetBytes(json)
        );

    /// <summary>The first event about a request.</summary>
    public async Task<JsonElement> AnswerAsync(string requestId)
    {
        await Wait.UntilAsync(() => events.Any(Answers), $"an answer to {requestId}");
        return events.First(Answers);

        bool Answers(JsonElement outcome) => outcome.Text("requestId") == requestId;
    }

    public async Task<JsonElement> AskAsync(
        string requestId,
        string moreFields = "",
        string? contentType = "application/json"
    )
    {
        await RequestAsync(
            $$"""{"requestId": "{{requestId}}"{{(moreFields == "" ? "" : ", ")}}{{moreFields}}}""",
            contentType
        );
        return await AnswerAsync(requestId);
    }

    /// <summary>Takes the next request and drops the channel, as a worker does that dies. Returns how often that had happened.</summary>
    public async Task<long> FumbleRequestAsync()
    {
        await using var own = await connection.CreateChannelAsync();
        BasicGetResult? delivery = null;
        await Wait.UntilAsync(async () =>
            (delivery = await own.BasicGetAsync("run-requests", autoAck: false)) is not null
        );
        await own.CloseAsync();
        return delivery!.BasicProperties.Headers?.TryGetValue("x-delivery-count", out var count) == true
            ? (long)count!
            : 0;
    }

    /// <summary>The messages that no worker holds.</summary>
    public async Task<long> WaitingAsync(string queue) => await channel.MessageCountAsync(queue);

    public async Task<long> ConsumersAsync(string queue) => await channel.ConsumerCountAsync(queue);

    public async Task DrainedAsync()
    {
        foreach (var queue in Messages.Queues)
        {
            await Wait.UntilAsync(async () => await WaitingAsync(queue) == 0, $"{queue} to empty");
        }
    }

    public async Task<long> PurgeAsync()
    {
        var purged = 0L;
        foreach (var queue in Messages.Queues)
        {
            purged += await channel.QueuePurgeAsync(queue);
        }

        return purged;
    }

    /// <summary>Deletes the queues, with whatever an earlier test's workers held.</summary>
    public async Task ClearAsync()
    {
        foreach (var queue in Messages.Queues)
        {
            await channel.QueueDeleteAsync(queue);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await connection.AbortAsync();
        await channel.DisposeAsync();
        await connection.DisposeAsync();
    }
}

internal static class JsonFields
{
    public static string? Text(this JsonElement json, string field) => json.GetProperty(field).GetString();
}
