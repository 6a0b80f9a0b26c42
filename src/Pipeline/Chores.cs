namespace RiskPipeline.Pipeline;

internal static partial class Chores
{
    /// <summary>Does a chore now, and at intervals until cancelled. A failure is logged, and it goes on.</summary>
    public static async Task RepeatAsync(
        this ILogger logger,
        string chore,
        double intervalS,
        Func<CancellationToken, Task> work,
        CancellationToken cancellation
    )
    {
        while (!cancellation.IsCancellationRequested)
        {
            try
            {
                await Task.Run(() => work(cancellation), cancellation).WaitAsync(cancellation);
            }
            catch (Exception error)
            {
                var level = cancellation.IsCancellationRequested ? LogLevel.Debug : LogLevel.Warning;
                LogFailed(logger, level, chore, error.Message);
            }

            await Task.Delay(TimeSpan.FromSeconds(intervalS), cancellation)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    [LoggerMessage("The {Chore} failed and will be tried again: {Cause}")]
    private static partial void LogFailed(ILogger logger, LogLevel level, string chore, string cause);
}
