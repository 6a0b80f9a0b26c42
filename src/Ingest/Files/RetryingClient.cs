using System.Net;
using System.Threading.RateLimiting;
using Microsoft.Extensions.Http.Resilience;
using Polly;
using Polly.Timeout;

namespace RiskPipeline.Ingest.Files;

/// <summary>Calls one host at a steady pace, retries what may pass, and follows no redirect to another.</summary>
internal sealed class RetryingClient : IDisposable
{
    private readonly HttpClient client;
    private readonly FixedWindowRateLimiter pace;
    private readonly ResiliencePipeline<HttpResponseMessage> attempts;

    public RetryingClient(Uri home, ServiceSettings limits, params ReadOnlySpan<(string Name, string Value)> headers)
    {
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            AutomaticDecompression = DecompressionMethods.All,
            UseProxy = !home.IsLoopback,
        };
        client = new(handler) { Timeout = Timeout.InfiniteTimeSpan, MaxResponseContentBufferSize = 256 << 20 };
        foreach (var (name, value) in headers)
        {
            client.DefaultRequestHeaders.Add(name, value);
        }

        var retry = new HttpRetryStrategyOptions
        {
            MaxRetryAttempts = Math.Max(1, limits.Retries),
            Delay = TimeSpan.FromSeconds(limits.RetryDelayS),
            MaxDelay = TimeSpan.FromMinutes(2),

            // The library would wait as long as the server asks, even for a day.
            DelayGenerator = attempt =>
                new(attempt.Outcome.Result?.Headers.RetryAfter?.Delta is { TotalMinutes: <= 5 } wait ? wait : null),
        };
        pace = new(
            new()
            {
                PermitLimit = 1,
                QueueLimit = 1,
                Window = TimeSpan.FromSeconds(1 / limits.CallsPerSecond),
            }
        );
        var builder = new ResiliencePipelineBuilder<HttpResponseMessage>();
        attempts = (limits.Retries > 0 ? builder.AddRetry(retry) : builder)
            .AddRateLimiter(pace)
            .AddTimeout(TimeSpan.FromSeconds(limits.TimeoutS))
            .Build();
    }

    /// <summary>For a service that states a reply's real status in its body. Null leaves the status as it is.</summary>
    public Func<byte[], HttpStatusCode?>? StatusInBody { get; init; }

    /// <summary>The service's own words on why it refused, to follow its status. May be empty.</summary>
    public required Func<byte[], string> Explain { get; init; }

    /// <summary>Makes the exception for a call that fails, from the cause.</summary>
    public required Func<string, Exception?, Exception> Failure { get; init; }

    /// <summary>The body of a whole reply with the status 200.</summary>
    public async Task<byte[]> GetAsync(Uri url, CancellationToken cancellation)
    {
        try
        {
            using var reply = await attempts.ExecuteAsync(token => AttemptAsync(url, token), cancellation);
            var body = await reply.Content.ReadAsByteArrayAsync(cancellation);
            return reply.StatusCode == HttpStatusCode.OK
                ? body
                : throw Failure($"the server answered {(int)reply.StatusCode}{Explain(body)}", null);
        }
        catch (TimeoutRejectedException error)
        {
            throw Failure(FormattableString.Invariant($"no answer came within {error.Timeout.TotalSeconds} s"), error);
        }
        catch (Exception error) when (error is HttpRequestException or InvalidDataException)
        {
            throw Failure(error.Message.TrimEnd('.'), error);
        }
    }

    public void Dispose()
    {
        client.Dispose();
        pace.Dispose();
    }

    /// <summary>It reads the body too, which a handler would not, so that a reply that breaks off is retried.</summary>
    private async ValueTask<HttpResponseMessage> AttemptAsync(Uri url, CancellationToken cancellation)
    {
        var reply = await client.GetAsync(url, cancellation);
        reply.StatusCode = StatusInBody?.Invoke(await reply.Content.ReadAsByteArrayAsync(cancellation))
            ?? reply.StatusCode;
        return reply;
    }
}
