using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace RiskPipeline.Ingest.Tests.Nvdb;

/// <param name="Text">The request line and the headers.</param>
internal sealed record Call(string Text, long Timestamp);

/// <summary>A loopback HTTP server that answers each call with raw text, or with silence for null.</summary>
internal sealed class LocalServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public LocalServer(Func<LocalServer, string, string?> answer)
    {
        listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = ServeAsync(await listener.AcceptTcpClientAsync(), answer);
            }
        });
    }

    public ConcurrentQueue<Call> Calls { get; } = [];

    public string Url => $"http://{listener.LocalEndpoint}";

    public static string Reply(int status, string body, string headers = "") =>
        $"HTTP/1.1 {status} X\r\nConnection: close\r\nContent-Length: {body.Utf8().Length}\r\n{headers}\r\n{body}";

    public void Dispose() => listener.Dispose();

    private async Task ServeAsync(TcpClient client, Func<LocalServer, string, string?> answer)
    {
        using var connection = client;
        using var reader = new StreamReader(client.GetStream());
        var text = "";
        while (await reader.ReadLineAsync() is { Length: > 0 } line)
        {
            text += line + "\n";
        }

        Calls.Enqueue(new Call(text, Stopwatch.GetTimestamp()));
        await (
            answer(this, text) is { } reply
                ? client.GetStream().WriteAsync(reply.Utf8()).AsTask()
                : reader.ReadToEndAsync()
        );
    }
}
