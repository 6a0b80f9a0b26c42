using System.Collections.Concurrent;
using RiskPipeline.Reporting.Lists;

namespace RiskPipeline.Reporting.Reports;

/// <summary>Runs a report's jobs side by side, reading and decoding the list once for all that can share it.</summary>
internal static class SharedPass
{
    // Few enough that a chunk is still in the processor's cache when the last job reads it.
    private const int RowsPerChunk = 200;
    private const int ChunksAhead = 2;

    /// <summary>Returns when every job has ended. The first failure stops the rest, and is thrown.</summary>
    public static async Task RunAsync(Report report, IReadOnlyList<ReportJob> jobs, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var rows = report.Rows.Select(row =>
        {
            stop.Token.ThrowIfCancellationRequested();
            return row;
        });
        var feeds = jobs.Select(job => job.SharesPass ? new BlockingCollection<ListRow[]>(ChunksAhead) : null).ToList();
        var threads = jobs.Zip(feeds, (job, feed) => Start(() => Run(job, report, rows, feed, stop.Token), stop))
            .ToList();
        threads.Add(Start(() => Broadcast(rows, [.. feeds.OfType<BlockingCollection<ListRow[]>>()], stop.Token), stop));
        await Task.WhenAll(threads).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        feeds.ForEach(feed => feed?.Dispose());
        await (
            threads.Find(thread => thread.Exception?.InnerException is not (null or OperationCanceledException))
            ?? Task.WhenAll(threads)
        );
    }

    private static Task Start(Action work, CancellationTokenSource stop) =>
        Task.Factory.StartNew(
            () =>
            {
                try
                {
                    work();
                }
                catch
                {
                    stop.Cancel();
                    throw;
                }
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    private static void Run(
        ReportJob job,
        Report report,
        IEnumerable<ListRow> rows,
        BlockingCollection<ListRow[]>? feed,
        CancellationToken stop
    )
    {
        job.Run(report with { Rows = feed?.GetConsumingEnumerable(stop).SelectMany(chunk => chunk) ?? rows });

        // A job that stopped reading early must not hold up the others.
        _ = feed?.GetConsumingEnumerable(stop).Count();
    }

    private static void Broadcast(
        IEnumerable<ListRow> rows,
        List<BlockingCollection<ListRow[]>> feeds,
        CancellationToken stop
    )
    {
        foreach (var chunk in feeds.Count == 0 ? [] : rows.Chunk(RowsPerChunk))
        {
            feeds.ForEach(feed => feed.Add(chunk, stop));
        }

        feeds.ForEach(feed => feed.CompleteAdding());
    }
}
