using Microsoft.Extensions.Logging;

namespace RiskPipeline.Host.Bus;

/// <summary>
/// What a process does when a server is not up: a worker waits for it, and a command says so and ends.
/// </summary>
internal sealed partial class Patience(bool waits, ILogger logger)
{
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(5);

    public Task ReachAsync(
        string server,
        Func<Exception, bool> isOutage,
        Func<Task> connect,
        CancellationToken cancellation
    ) =>
        ReachAsync(
            server,
            isOutage,
            async () =>
            {
                await connect();
                return true;
            },
            cancellation
        );

    public async Task<T> ReachAsync<T>(
        string server,
        Func<Exception, bool> isOutage,
        Func<Task<T>> connect,
        CancellationToken cancellation
    )
    {
        for (var pause = TimeSpan.FromMilliseconds(250); ; pause = 2 * pause < LongestPause ? 2 * pause : LongestPause)
        {
            try
            {
                return await connect();
            }
            catch (Exception error) when (isOutage(error))
            {
                var cause = error.GetBaseException().Message;
                LogWaiting(server, waits ? cause : throw new IOException($"Cannot reach {server}: {cause}", error));
            }

            await Task.Delay(pause, cancellation);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Waiting for {Server}: {Cause}")]
    private partial void LogWaiting(string server, string cause);
}
