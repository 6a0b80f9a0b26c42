[assembly: AssemblyFixture(typeof(TestServers))]

namespace RiskPipeline.Testing;

public enum ServerKind
{
    Store,
    Broker,
}

/// <summary>A server that the tests started, and may therefore stop. Its address and data outlast a restart.</summary>
public interface IOwnServer : IAsyncDisposable
{
    /// <summary>Returns its URL once it answers. It may be running already.</summary>
    Task<string> StartAsync();

    Task StopAsync();
}

/// <summary>
/// PostgreSQL and RabbitMQ for one test project, each started when first asked for: those named by TEST_STORE and
/// TEST_BROKER, or else containers where there is a Docker engine, or else local ones from scripts/services.sh.
/// </summary>
public sealed class TestServers : IAsyncDisposable
{
    private readonly Dictionary<ServerKind, Lazy<Task<(IOwnServer Server, string Url)>>> own =
        Enum.GetValues<ServerKind>()
            .ToDictionary(kind => kind, kind => new Lazy<Task<(IOwnServer, string)>>(() => StartAsync(kind)));

    public async Task<string> UrlAsync(ServerKind kind) =>
        Environment.GetEnvironmentVariable($"TEST_{kind}".ToUpperInvariant()) is { Length: > 0 } url
            ? url
            : (await OwnAsync(kind)).Url;

    /// <summary>Never an external server.</summary>
    public Task<(IOwnServer Server, string Url)> OwnAsync(ServerKind kind) => own[kind].Value;

    public async ValueTask DisposeAsync()
    {
        foreach (
            var started in own.Values.Where(started =>
                started is { IsValueCreated: true, Value.IsCompletedSuccessfully: true }
            )
        )
        {
            await (await started.Value).Server.DisposeAsync();
        }
    }

    private static async Task<(IOwnServer, string)> StartAsync(ServerKind kind)
    {
        var server = ContainerServer.TryCreate(kind) ?? (IOwnServer?)LocalServer.TryCreate(kind);
        if (server is null)
        {
            Needs.Lacking(
                "There is no Docker engine, and PostgreSQL or RabbitMQ is not installed. scripts/test.sh installs them."
            );
        }

        try
        {
            return (server, await server.StartAsync());
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }
}
