using System.Net;
using System.Net.Sockets;
using Docker.DotNet.Models;
using DotNet.Testcontainers.Builders;
using DotNet.Testcontainers.Containers;
using Testcontainers.PostgreSql;
using Testcontainers.RabbitMq;

namespace RiskPipeline.Testing;

/// <summary>
/// A server from Testcontainers, on a fixed loopback port: Docker would choose a new one at each restart.
/// </summary>
internal sealed class ContainerServer(IContainer container, string url) : IOwnServer
{
    private const string User = "riskpipeline";

    private static bool HasEngine =>
        Environment.GetEnvironmentVariable("DOCKER_HOST") is { Length: > 0 }
        || !OperatingSystem.IsLinux()
        || File.Exists("/var/run/docker.sock");

    /// <summary>Null where no Docker engine runs, or TEST_SERVERS is "local".</summary>
    public static ContainerServer? TryCreate(ServerKind kind)
    {
        if (!HasEngine || Environment.GetEnvironmentVariable("TEST_SERVERS") == "local")
        {
            return null;
        }

        var (port, password) = (FreePort(), Guid.NewGuid().ToString("N"));
        try
        {
            return kind == ServerKind.Store
                ? new(Postgres(port, password), $"postgres://{User}:{password}@127.0.0.1:{port}/postgres")
                : new(RabbitMq(port, password), $"amqp://{User}:{password}@127.0.0.1:{port}/");
        }
        catch (DockerUnavailableException)
        {
            return null;
        }
    }

    public async Task<string> StartAsync()
    {
        if (container.State != TestcontainersStates.Running)
        {
            await container.StartAsync();
        }

        return url;
    }

    public Task StopAsync() => container.StopAsync();

    public ValueTask DisposeAsync() => container.DisposeAsync();

    // The module turns durability off, and the restart tests depend on it.
    private static PostgreSqlContainer Postgres(int port, string password) =>
        new PostgreSqlBuilder("postgres:17")
            .WithUsername(User)
            .WithPassword(password)
            .WithCommand("-c", "fsync=on", "-c", "synchronous_commit=on", "-c", "full_page_writes=on")
            .WithPortBinding(port, PostgreSqlBuilder.PostgreSqlPort)
            .WithCreateParameterModifier(OnLoopback)
            .Build();

    private static RabbitMqContainer RabbitMq(int port, string password) =>
        new RabbitMqBuilder("rabbitmq:4.2")
            .WithUsername(User)
            .WithPassword(password)
            .WithPortBinding(port, RabbitMqBuilder.RabbitMqPort)
            .WithCreateParameterModifier(OnLoopback)
            .Build();

    private static void OnLoopback(CreateContainerParameters parameters)
    {
        foreach (var binding in parameters.HostConfig?.PortBindings?.Values.SelectMany(bindings => bindings) ?? [])
        {
            binding.HostIP = "127.0.0.1";
        }
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
