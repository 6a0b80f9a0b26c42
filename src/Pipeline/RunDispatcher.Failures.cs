using System.Collections.Concurrent;
using System.Data.Common;
using System.Globalization;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Pipeline;

// What becomes of a run whose work throws. A store whose disk is full can record neither the count nor the failure.
public sealed partial class RunDispatcher
{
    private readonly ConcurrentDictionary<(long RunId, string Stage, string? Key), int> unrecordedFailures = [];
    private readonly ConcurrentDictionary<long, bool> failedWithoutRecord = [];

    private static string Describe(string stage, string? key)
    {
        if (key is null)
        {
            return $"The {stage} stage";
        }

        return stage == "compute" ? $"Batch {key}" : $"Item {key} of the {stage} stage";
    }

    private int CountFailure(long runId, string stage, string? key)
    {
        try
        {
            return store.Runs.CountFailure(runId, stage, key);
        }
        catch (DbException error) when (!Store.IsOutage(error))
        {
            return unrecordedFailures.AddOrUpdate((runId, stage, key), 1, (_, count) => count + 1);
        }
    }

    private async Task GiveUpAsync(long runId, string stage, string? key, string cause, CancellationToken cancellation)
    {
        var reason = $"{Describe(stage, key)} failed {MostFailures} times: {cause}";
        unrecordedFailures.TryRemove((runId, stage, key), out _);
        bool isStopped;
        try
        {
            isStopped = store.Runs.Stop(runId, RunState.Failed, reason);
        }
        catch (DbException error) when (!Store.IsOutage(error))
        {
            await AnnounceUnrecordedAsync(runId, reason, cancellation);
            throw;
        }

        if (isStopped)
        {
            await AdvanceAsync(runId, cancellation);
        }
    }

    /// <summary>The run stays unfinished in the store, and so goes on by itself once there is room.</summary>
    private async Task AnnounceUnrecordedAsync(long runId, string reason, CancellationToken cancellation)
    {
        if (!failedWithoutRecord.TryAdd(runId, true))
        {
            return;
        }

        reason += " The store cannot record the failure. The run goes on when the store can be written again.";
        LogOutcome(LogLevel.Error, runId, RunState.Failed, reason);
        var id = runId.ToString(CultureInfo.InvariantCulture);
        var requestId = store.Runs.Find(runId)?.RequestId;
        await PublishAsync(new RunEvent(RunEvent.RunFailed, id, requestId, reason, null), cancellation);
    }
}
