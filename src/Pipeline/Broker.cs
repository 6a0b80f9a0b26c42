using System.Net.Security;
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

    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(5);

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
        factory.Ssl.AcceptablePolicyErrors = SslPolicyErrors.None;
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
            foreach (var name in Messages.Queues.Prepend(Messages.Events))
            {
                await channel.ExchangeDeclareAsync(
                    name,
                    ExchangeType.Fanout,
                    durable: true,
                    cancellationToken: cancellation
                );
            }

            var quorum = new Dictionary<string, object?> { ["x-queue-type"] = "quorum" };
            foreach (var queue in Messages.Queues)
            {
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
    /// <param name="warn">Told once of each kind of worker that has messages waiting, and is not running.</param>
    public async Task<RunEvent?> RequestAsync(
        RunRequest request,
        bool waits,
        Action<string> warn,
        CancellationToken cancellation
    )
    {
        await using var connection = await new ConnectionRetry(waits: false, NullLogger.Instance).ReachAsync(
            $"the broker at {Description}",
            IsOutage,
            async () =>
            {
                await DeclareAsync(cancellation);
                return await factory.CreateConnectionAsync(cancellation);
            },
            cancellation
        );
        await using var channel = await connection.CreateChannelAsync(cancellationToken: cancellation);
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

        await SendRequestAsync(Encoding.UTF8.GetBytes(RunRequestJson.Write(request)), cancellation);
        var missing = Roles.None;
        do
        {
            var unserved = await UnservedAsync(channel, cancellation);
            (unserved & ~missing).Kinds().Select(RoleWords.Missing).ToList().ForEach(warn);
            missing |= unserved;
        } while (waits && await Task.WhenAny(answer.Task, Task.Delay(LookInterval, cancellation)) != answer.Task);

        return waits ? await answer.Task : null;
    }

    /// <summary>Returns once the broker has confirmed it.</summary>
    public async Task SendRequestAsync(byte[] json, CancellationToken cancellation)
    {
        await using var connection = await factory.CreateConnectionAsync(cancellation);
        await using var channel = await connection.CreateChannelAsync(
            new(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true),
            cancellation
        );
        var properties = new BasicProperties { ContentType = "application/json", Persistent = true };
        await channel.BasicPublishAsync(Messages.Requests, "", mandatory: true, properties, json, cancellation);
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
                            SslPolicyErrors.RemoteCertificateChainErrors | SslPolicyErrors.RemoteCertificateNameMismatch
                        );
                    });
                }
            });
            configure(bus);
        });

    private static async Task<Roles> UnservedAsync(IChannel channel, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var queues = Messages.WorkQueues.Select(work => (work.Queue, work.Route.Role));
        var unserved = Roles.None;
        foreach (var (queue, role) in queues.Append((Messages.Requests, Roles.Ingest)))
        {
            var state = await channel.QueueDeclarePassiveAsync(queue, cancellation);
            unserved |= state is { ConsumerCount: 0, MessageCount: > 0 } ? role : Roles.None;
        }

        return unserved;
    }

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
