using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace RiskPipeline.Web.Tests.Served;

/// <summary><c>riskpipeline serve</c> in a process of its own, on a free loopback port.</summary>
public sealed class Server : IAsyncDisposable
{
    private const string Announcement = "Listening on ";

    private readonly Process process;
    private readonly Task<string> log;

    private Server(Process process, Task<string> log, string url)
    {
        (this.process, this.log, Url) = (process, log, url);
        Client = new HttpClient(
            new HttpClientHandler
            {
                AllowAutoRedirect = false,
                UseCookies = false,
                UseProxy = false,
            }
        )
        {
            BaseAddress = new Uri(url),
        };
    }

    public string Url { get; }

    private HttpClient Client { get; }

    public static async Task<Server> StartAsync(params string[] arguments)
    {
        var process = Process.Start(Tool.StartInfo(["serve", "--port", "0", .. arguments]))!;
        var log = process.StandardError.ReadToEndAsync();
        var line = await process.StandardOutput.ReadLineAsync();
        return line?.StartsWith(Announcement, StringComparison.Ordinal) == true
            ? new Server(process, log, line[Announcement.Length..])
            : throw new InvalidOperationException($"The server did not start: {await log}");
    }

    /// <summary>A POST where there is a body. Each header reads "Name: value".</summary>
    public async Task<Answer> SendAsync(string path, HttpContent? body = null, params string[] headers)
    {
        using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, path)
        {
            Content = body,
        };
        foreach (var header in headers.Select(header => header.Split(": ", 2)))
        {
            request.Headers.Add(header[0], header[1]);
        }

        using var response = await Client.SendAsync(request);
        var given = response
            .Headers.NonValidated.Concat(response.Content.Headers.NonValidated)
            .ToDictionary(header => header.Key, header => header.Value.ToString());
        return new Answer((int)response.StatusCode, given, await response.Content.ReadAsByteArrayAsync());
    }

    public async Task<JsonNode> GetAsync(string path) => (await SendAsync(path)).Json(200);

    /// <summary>Requests a run and returns it once it has ended.</summary>
    public async Task<JsonNode> RunAsync(object request)
    {
        var accepted = await SendAsync("/api/runs", JsonContent.Create(request));
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        for (var run = accepted.Json(202); ; run = await GetAsync(accepted.Headers["Location"]))
        {
            if ((string?)run["state"] is "complete" or "failed")
            {
                return run;
            }

            await Task.Delay(50, patience.Token);
        }
    }

    /// <summary>Returns all that it logged.</summary>
    public async Task<string> StopAsync()
    {
        // A gentle stop lets it remove its downloads.
        if (!OperatingSystem.IsWindows() && !process.HasExited)
        {
            using var signal = Process.Start("sh", ["-c", $"kill {process.Id}"]);
            await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(1));
            Assert.Equal(0, process.ExitCode);
        }

        process.Kill();
        return await log;
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        try
        {
            await StopAsync();
        }
        finally
        {
            process.Kill();
            process.Dispose();
        }
    }
}

public sealed record Answer(int Status, IReadOnlyDictionary<string, string> Headers, byte[] Body)
{
    public string Text => System.Text.Encoding.UTF8.GetString(Body);

    public JsonNode Json(int status)
    {
        Assert.True(Status == status, $"status {Status}: {Text}");
        return JsonNode.Parse(Body)!;
    }
}
