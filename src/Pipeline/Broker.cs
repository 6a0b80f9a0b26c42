using System.Security.Authentication;
using System.Text;
using System.Text.Json;
using MassTransit;
using Microsoft.Extensions.Logging.Abstractions;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;
using RabbitMQ.Client.Exceptions;
using RiskPipeline.Model;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Pipeline;

/// <summary>One RabbitMQ virtual host.</summary>
public sealed class Broker
{
    private const ushort HeartbeatS = 15;

    private readonly ConnectionFactory factory;

    public Broker(string url)
    {
        try
        {
            factory = new ConnectionFactory
            {
                Uri = new Uri(url),
                AutomaticRecoveryEnabled = false,
                RequestedConnectionTimeout = TimeSpan.FromSeconds(10),
            };
        }
        catch (Exception error) when (error is FormatException or ArgumentException)
        {
            throw new UnusableInputException(
                "The broker is not a valid address. Write amqp://user:password@host:5672/vhost, or amqps:// "
                    + "for TLS, with special characters percent-encoded."
            );
        }

        // The client reads a bare trailing slash as an empty name, and lets a certificate name another host.
        factory.VirtualHost = factory.VirtualHost == "" ? "/" : factory.VirtualHost;
        factory.Ssl.AcceptablePolicyErrors = System.Net.Security.SslPolicyErrors.None;
        factory.Ssl.ServerName = factory.HostName;
    }

    /// <summary>Where it is, without any secret.</summary>
    public string Description => $"{factory.HostName}:{factory.Endpoint.Port}";

    public static bool IsOutage(Exception error) =>
        error
            is BrokerUnreachableException
                or RabbitMqConnectionException
                or OperationInterruptedException
                or IOException
                or TimeoutException;

    /// <summary>
    /// Declares every queue, whoever consumes it: a message sent before its queue exists would vanish without an error.
    /// </summary>
    public async Task DeclareAsync(CancellationToken cancellation)
    {
        try
        {
            await using var connection = await factory.CreateConnectionAsync(cancellation);
            await using var channel = await connection.CreateChannelAsync(cancellationToken: cancellation);
            await channel.ExchangeDeclareAsync(
                Messages.Events,
                ExchangeType.Fanout,
                durable: true,
                cancellationToken: cancellation
            );
            foreach (var queue in Messages.Queues)
            {
                var quorum = new Dictionary<string, object?> { ["x-queue-type"] = "quorum" };
                await channel.ExchangeDeclareAsync(
                    queue,
                    ExchangeType.Fanout,
                    durable: true,
                    cancellationToken: cancellation
                );
                await channel.QueueDeclareAsync(
                    queue,
                    durable: true,
                    exclusive: false,
                    autoDelete: false,
                    quorum,
                    cancellationToken: cancellation
                );
                await channel.QueueBindAsync(queue, queue, "", cancellationToken: cancellation);
            }
        }
        catch (Exception error) when (Refusal(error) is { } reason)
        {
            throw new UnusableInputException($"The broker at {Description} refused: {reason}");
        }
    }

    /// <summary>Publishes a request as plain JSON, and if asked waits for the event that answers it.</summary>
    public async Task<RunEvent?> RequestAsync(RunRequest request, bool waits, CancellationToken cancellation)
    {
        await new ConnectionRetry(waits: false, NullLogger.Instance).ReachAsync(
            $"the broker at {Description}",
            IsOutage,
            () => DeclareAsync(cancellation),
            cancellation
        );
        await using var connection = await factory.CreateConnectionAsync(cancellation);
        await using var channel = await connection.CreateChannelAsync(
            new(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true),
            cancellation
        );
        var answer = new TaskCompletionSource<RunEvent?>(TaskCreationOptions.RunContinuationsAsynchronously);
        if (waits)
        {
            var subscriber = new AsyncEventingBasicConsumer(channel);
            subscriber.ReceivedAsync += (_, delivery) =>
                Task.FromResult(
                    JsonSerializer.Deserialize<RunEvent>(delivery.Body.Span, JsonSerializerOptions.Web) is { } outcome
                        && outcome.RequestId == request.RequestId
                        && answer.TrySetResult(outcome)
                );
            subscriber.ShutdownAsync += (_, _) =>
                Task.FromResult(
                    answer.TrySetException(
                        new IOException($"Lost the broker while waiting. Request {request.RequestId} was sent.")
                    )
                );
            var queue = await channel.QueueDeclareAsync(cancellationToken: cancellation);
            await channel.QueueBindAsync(queue, Messages.Events, "", cancellationToken: cancellation);
            await channel.BasicConsumeAsync(queue, autoAck: true, subscriber, cancellation);
        }

        var properties = new BasicProperties { ContentType = "application/json", Persistent = true };
        await channel.BasicPublishAsync(
            Messages.Requests,
            "",
            mandatory: true,
            properties,
            Encoding.UTF8.GetBytes(RunRequestJson.Write(request)),
            cancellation
        );
        return waits ? await answer.Task.WaitAsync(cancellation) : null;
    }

    public IBusControl CreateBus(Action<IBusFactoryConfigurator> configure) =>
        MassTransit.Bus.Factory.CreateUsingRabbitMq(bus =>
        {
            bus.Host(factory.HostName, (ushort)factory.Endpoint.Port, factory.VirtualHost, "riskpipeline", host =>
            {
                host.Username(factory.UserName);
                host.Password(factory.Password);
                host.Heartbeat(HeartbeatS);
                host.PublisherConfirmation = true;
                if (factory.Ssl.Enabled)
                {
                    host.UseSsl(tls =>
                    {
                        tls.ServerName = factory.HostName;
                        tls.Protocol = SslProtocols.None;
                        tls.EnforcePolicyErrors(
                            System.Net.Security.SslPolicyErrors.RemoteCertificateChainErrors
                                | System.Net.Security.SslPolicyErrors.RemoteCertificateNameMismatch
                        );
                    });
                }
            });
            configure(bus);
        });

    /// <summary>Why the broker said no, where waiting will not change its mind.</summary>
    private static string? Refusal(Exception? error) =>
        error switch
        {
            null => null,
            AuthenticationFailureException => "the user name or password is wrong.",
            AuthenticationException => $"TLS failed. {error.Message}",
            OperationInterruptedException
            {
                ShutdownReason:
                { ReplyCode: Constants.AccessRefused or Constants.PreconditionFailed or Constants.NotAllowed } reason
            } => reason.ReplyText,
            _ => Refusal(error.InnerException),
        };
}
