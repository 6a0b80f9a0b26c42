using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Pipeline;

/// <summary>Sends again what an overdue run is waiting for, and fails the runs that nobody can finish.</summary>
internal sealed partial class Sweeper(Store store, RunDispatcher dispatcher, WorkerSettings settings, ILogger logger)
{
    // A run command begins to read within moments of entering its run in the ledger.
    private static readonly TimeSpan CommandStart = TimeSpan.FromMinutes(1);

    public async Task SweepAsync(CancellationToken cancellation)
    {
        var overdue = store.Upkeep.ClaimOverdue(TimeSpan.FromSeconds(settings.OverdueS));
        foreach (var run in overdue.Select(store.Runs.Find).OfType<Run>())
        {
            if (run.IsSettled)
            {
                await dispatcher.AdvanceAsync(run.Id, cancellation);
            }
            else if (WhyHopeless(run) is { } reason)
            {
                await dispatcher.FailAsync(run.Id, reason, failedOnInput: false, cancellation);
            }
            else if (!Stage.IsUnattended(store, run))
            {
                store.Upkeep.NoteAttended(run.Id);
            }
            else if (!IsWithItsCommand(run))
            {
                LogResending(run.Id, run.State);
                await dispatcher.AdvanceAsync(run.Id, cancellation);
            }
        }
    }

    /// <summary>Frees the runs of frozen workers, and offers them to the others.</summary>
    public async Task TakeOverAsync(CancellationToken cancellation)
    {
        foreach (var runId in store.Upkeep.EvictSilentWorkers(TimeSpan.FromSeconds(settings.TakeOverS)))
        {
            LogTakenOver(runId, settings.TakeOverS);
            await dispatcher.AdvanceAsync(runId, cancellation);
        }
    }

    /// <summary>No worker can read a run command's files.</summary>
    private static bool IsWithItsCommand(Run run) => run is { Trigger: RunTrigger.Command, IngestedAt: null };

    private string? WhyHopeless(Run run)
    {
        if (store.Upkeep.IsOlderThan(run.Id, TimeSpan.FromHours(settings.GiveUpH)))
        {
            return $"It was still unfinished after {settings.GiveUpH} hours.";
        }

        var hasLostItsCommand =
            IsWithItsCommand(run) && store.Upkeep.IsOlderThan(run.Id, CommandStart) && Stage.IsUnattended(store, run);
        return hasLostItsCommand ? "The run command ended before it had read its files." : null;
    }

    [LoggerMessage(
        LogLevel.Warning,
        "Run {RunId} is taken from a worker that has given no sign of life for {Seconds} s"
    )]
    private partial void LogTakenOver(long runId, double seconds);

    [LoggerMessage(LogLevel.Information, "Run {RunId} has not moved on from {State}; sending its messages again")]
    private partial void LogResending(long runId, RunState state);
}
