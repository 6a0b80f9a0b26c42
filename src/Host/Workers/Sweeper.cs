using Microsoft.Extensions.Logging;
using RiskPipeline.Contracts.Runs;
using RiskPipeline.Contracts.Settings;
using RiskPipeline.Storage;
using RiskPipeline.Storage.Runs;

namespace RiskPipeline.Host.Workers;

/// <summary>Sends again what an overdue run is waiting for, and fails the runs that nobody can finish.</summary>
internal sealed partial class Sweeper(Store store, RunDispatcher dispatcher, WorkerSettings settings, ILogger logger)
{
    public async Task SweepAsync(CancellationToken cancellation)
    {
        foreach (var run in store.Upkeep.ClaimOverdue(TimeSpan.FromSeconds(settings.OverdueS)).Select(store.Runs.Find).OfType<Run>())
        {
            if (!run.IsFinished && WhyHopeless(run) is { } reason)
            {
                await dispatcher.StopAsync(run.Id, RunState.Failed, reason, failedOnInput: false, cancellation);
            }
            else
            {
                LogResending(run.Id, run.State);
                await dispatcher.AdvanceAsync(run.Id, cancellation);
            }
        }
    }

    private string? WhyHopeless(Run run) =>
        store.Upkeep.IsOlderThan(run.Id, TimeSpan.FromHours(settings.GiveUpH)) ? $"It was still unfinished after {settings.GiveUpH} hours."
        : run is { Trigger: RunTrigger.Command, State: RunState.Ingesting } && store.Upkeep.IsAbandoned(run.Id) ? "The run command ended before it had read its files."
        : null;

    [LoggerMessage(LogLevel.Information, "Run {RunId} has not moved on from {State}; sending its messages again")]
    private partial void LogResending(long runId, RunState state);
}
