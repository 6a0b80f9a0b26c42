using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace RiskPipeline.Cluster.Tests.Rig;

/// <summary>
/// Stands before a test's own server on loopback. It can stop forwarding on its open connections without closing them,
/// as a firewall does that has forgotten them.
/// </summary>
internal sealed class SilentProxy : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentBag<TcpClient> sockets = [];
    private readonly Uri server;
    private int generation;

    public SilentProxy(string serverUrl)
    {
        server = new Uri(serverUrl);
        listener.Start();
        _ = AcceptAsync();
    }

    public string Url =>
        new UriBuilder(server) { Host = "127.0.0.1", Port = ((IPEndPoint)listener.LocalEndpoint).Port }.ToString();

    /// <summary>Connections that are made afterwards work.</summary>
    public void SilenceOpenConnections() => Interlocked.Increment(ref generation);

    public void Dispose()
    {
        listener.Dispose();
        foreach (var socket in sockets)
        {
            socket.Dispose();
        }
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            var client = await listener.AcceptTcpClientAsync();
            var upstream = new TcpClient(server.Host, server.Port) { NoDelay = true };
            client.NoDelay = true;
            sockets.Add(client);
            sockets.Add(upstream);
            var born = Volatile.Read(ref generation);
            _ = ForwardAsync(client.GetStream(), upstream.GetStream(), born);
            _ = ForwardAsync(upstream.GetStream(), client.GetStream(), born);
        }
    }

    private async Task ForwardAsync(NetworkStream from, NetworkStream to, int born)
    {
        var buffer = new byte[1 << 16];
        while (true)
        {
            var count = await from.ReadAsync(buffer);
            if (Volatile.Read(ref generation) != born)
            {
                return;
            }

            if (count == 0)
            {
                to.Socket.Shutdown(SocketShutdown.Send);
                return;
            }

            await to.WriteAsync(buffer.AsMemory(0, count));
        }
    }
}
