using System.Collections.Concurrent;
using System.Data.Common;
using System.Globalization;
using RiskPipeline.Model.Runs;
using RiskPipeline.Storage.Runs;

namespace RiskPipeline.Pipeline;

// What becomes of a run whose work throws. A store whose disk is full can record neither the count nor the failure.
internal sealed partial class RunDispatcher
{
    private readonly ConcurrentDictionary<WorkItem, int> unrecordedFailures = [];
    private readonly ConcurrentDictionary<long, bool> failedWithoutRecord = [];

    private static string Describe(WorkItem item) =>
        item switch
        {
            { Key: WorkItem.WholeStage } => $"The {item.Stage} stage",
            { Stage: "compute" } => $"Batch {item.Key}",
            _ => $"Item {item.Key} of the {item.Stage} stage",
        };

    private int CountFailure(WorkItem item)
    {
        try
        {
            return store.Runs.CountFailure(item);
        }
        catch (DbException error) when (!Store.IsOutage(error))
        {
            return unrecordedFailures.AddOrUpdate(item, 1, (_, count) => count + 1);
        }
    }

    private async Task GiveUpAsync(WorkItem item, string cause, CancellationToken cancellation)
    {
        var reason = $"{Describe(item)} failed {MostFailures} times: {cause}";
        unrecordedFailures.TryRemove(item, out _);
        bool isStopped;
        try
        {
            isStopped = store.Runs.Stop(item.RunId, RunState.Failed, reason);
        }
        catch (DbException error) when (!Store.IsOutage(error))
        {
            await AnnounceUnrecordedAsync(item.RunId, reason, cancellation);
            throw;
        }

        if (isStopped)
        {
            await AdvanceAsync(item.RunId, cancellation);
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
