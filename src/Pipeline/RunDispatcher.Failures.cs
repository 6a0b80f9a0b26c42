using System.Collections.Concurrent;
using System.Data.Common;
using System.Globalization;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Pipeline;

// What becomes of a run whose work throws. A store whose disk is full can record neither the count nor the failure.
public sealed partial class RunDispatcher
{
    private readonly ConcurrentDictionary<Piece, int> unrecordedFailures = [];
    private readonly ConcurrentDictionary<long, bool> failedWithoutRecord = [];

    private static string Describe(Piece piece) =>
        piece switch
        {
            { Key: null } => $"The {piece.Stage} stage",
            { Stage: "compute" } => $"Batch {piece.Key}",
            _ => $"Item {piece.Key} of the {piece.Stage} stage",
        };

    private int CountFailure(Piece piece)
    {
        try
        {
            return store.Runs.CountFailure(piece.RunId, piece.Stage, piece.Key);
        }
        catch (DbException error) when (!Store.IsOutage(error))
        {
            return unrecordedFailures.AddOrUpdate(piece, 1, (_, count) => count + 1);
        }
    }

    private async Task GiveUpAsync(Piece piece, string cause, CancellationToken cancellation)
    {
        var reason = $"{Describe(piece)} failed {MostFailures} times: {cause}";
        unrecordedFailures.TryRemove(piece, out _);
        bool isStopped;
        try
        {
            isStopped = store.Runs.Stop(piece.RunId, RunState.Failed, reason);
        }
        catch (DbException error) when (!Store.IsOutage(error))
        {
            await AnnounceUnrecordedAsync(piece.RunId, reason, cancellation);
            throw;
        }

        if (isStopped)
        {
            await AdvanceAsync(piece.RunId, cancellation);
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
