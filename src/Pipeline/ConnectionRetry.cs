using Polly;
using Polly.Retry;

namespace RiskPipeline.Pipeline;

/// <summary>
/// What a process does when a server is not up: a worker waits for it, and a command says so and ends.
/// </summary>
internal sealed partial class ConnectionRetry(bool waits, ILogger logger)
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(5);

    public async Task<T> ReachAsync<T>(
        string server,
        Func<Exception, bool> isOutage,
        Func<Task<T>> connect,
        CancellationToken cancellation
    )
    {
        var retry = waits ? UntilUp(server, isOutage) : ResiliencePipeline.Empty;
        try
        {
            return await retry.ExecuteAsync(async _ => await connect(), cancellation);
        }
        catch (Exception error) when (!waits && isOutage(error))
        {
            throw new IOException($"Cannot reach {server}: {error.GetBaseException().Message}", error);
        }
    }

    private ResiliencePipeline UntilUp(string server, Func<Exception, bool> isOutage) =>
        new ResiliencePipelineBuilder()
            .AddRetry(
                new RetryStrategyOptions
                {
                    ShouldHandle = new PredicateBuilder().Handle(isOutage),
                    MaxRetryAttempts = int.MaxValue,
                    BackoffType = DelayBackoffType.Exponential,
                    Delay = FirstPause,
                    MaxDelay = LongestPause,
                    OnRetry = attempt =>
                    {
                        LogWaiting(server, attempt.Outcome.Exception?.GetBaseException().Message);
                        return ValueTask.CompletedTask;
                    },
                }
            )
            .Build();

    [LoggerMessage(LogLevel.Warning, "Waiting for {Server}: {Cause}")]
    private partial void LogWaiting(string server, string? cause);
}
