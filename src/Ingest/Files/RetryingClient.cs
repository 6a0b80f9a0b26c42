using System.Diagnostics;
using System.Net;
using Polly;
using Polly.Timeout;

namespace RiskPipeline.Ingest.Files;

/// <summary>How often a public service is called, and how long it is waited for.</summary>
/// <param name="TimeoutS">For one attempt.</param>
/// <param name="RetryDelayS">The wait before the first retry. It doubles with each.</param>
internal sealed record CallLimits(double CallsPerSecond, double TimeoutS, int Retries, double RetryDelayS);

/// <summary>Calls one host at a steady pace, retries what may pass, and follows no redirect.</summary>
internal sealed class RetryingClient : IDisposable
{
    private const int LargestReplyBytes = 256 << 20;

    private readonly CallLimits limits;
    private readonly HttpClient client;
    private readonly ResiliencePipeline<HttpResponseMessage> attempts;
    private long lastCall;

    public RetryingClient(Uri home, CallLimits limits, params ReadOnlySpan<(string Name, string Value)> headers)
    {
        this.limits = limits;

        // A redirect could lead to another host.
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            AutomaticDecompression = DecompressionMethods.All,
            UseProxy = !home.IsLoopback,
        };
        client = new HttpClient(handler)
        {
            Timeout = Timeout.InfiniteTimeSpan,
            MaxResponseContentBufferSize = LargestReplyBytes,
        };
        foreach (var (name, value) in headers)
        {
            client.DefaultRequestHeaders.Add(name, value);
        }

        attempts = new ResiliencePipelineBuilder<HttpResponseMessage>()
            .AddRetry(
                new()
                {
                    MaxRetryAttempts = limits.Retries,
                    Delay = TimeSpan.FromSeconds(limits.RetryDelayS),
                    BackoffType = DelayBackoffType.Exponential,
                    MaxDelay = TimeSpan.FromMinutes(2),
                    DelayGenerator = retry => ValueTask.FromResult(AskedDelay(retry.Outcome.Result)),
                    ShouldHandle = new PredicateBuilder<HttpResponseMessage>()
                        .Handle<HttpRequestException>()
                        .Handle<TimeoutRejectedException>()
                        .HandleResult(reply => (int)reply.StatusCode is 408 or 429 or >= 500),
                }
            )
            .AddTimeout(TimeSpan.FromSeconds(limits.TimeoutS))
            .Build();
    }

    /// <summary>The last reply, whatever its status.</summary>
    /// <exception cref="HttpRequestException">No attempt got a whole reply. The message says why.</exception>
    public async Task<(HttpStatusCode Status, byte[] Body)> GetAsync(Uri url, CancellationToken cancellation)
    {
        try
        {
            await PaceAsync(cancellation);
            var isRetry = false;
            using var reply = await attempts.ExecuteAsync(
                async token =>
                {
                    await (isRetry ? PaceAsync(token) : Task.CompletedTask);
                    isRetry = true;
                    return await client.GetAsync(url, token);
                },
                cancellation
            );
            return (reply.StatusCode, await reply.Content.ReadAsByteArrayAsync(cancellation));
        }
        catch (TimeoutRejectedException error)
        {
            throw new HttpRequestException(
                FormattableString.Invariant($"no answer came within {limits.TimeoutS} s"),
                error
            );
        }
        catch (InvalidDataException error)
        {
            throw new HttpRequestException(error.Message, error);
        }
    }

    public void Dispose() => client.Dispose();

    private static TimeSpan? AskedDelay(HttpResponseMessage? reply) =>
        reply?.Headers.RetryAfter?.Delta is { TotalMinutes: <= 5 } wait ? wait : null;

    private async Task PaceAsync(CancellationToken cancellation)
    {
        var interval = TimeSpan.FromSeconds(1 / limits.CallsPerSecond);
        while (lastCall != 0 && interval - Stopwatch.GetElapsedTime(lastCall) is { Ticks: > 0 } wait)
        {
            await Task.Delay(wait + TimeSpan.FromMilliseconds(1), cancellation);
        }

        lastCall = Stopwatch.GetTimestamp();
    }
}
