using System.Threading.Channels;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Storage.Streams;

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
        var feeds = jobs.Select(job => job.SharesPass ? Handover.Of<ListRow[]>(ChunksAhead) : null).ToList();
        List<Task> threads =
        [
            .. jobs.Zip(feeds, (job, feed) =>
                Start(() => Run(job, report with { Rows = rows }, feed, stop.Token), stop)
            ),
            Start(() => Broadcast(rows, [.. feeds.OfType<Channel<ListRow[]>>()], stop.Token), stop),
        ];
        await Task.WhenAll(threads).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await (
            threads.Find(thread => thread.Exception?.InnerException is not (null or OperationCanceledException))
            ?? Task.WhenAll(threads)
        );
    }

    private static Task Start(Action work, CancellationTokenSource stop) =>
        Handover.OnOwnThread(() =>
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
        });

    private static void Run(ReportJob job, Report report, Channel<ListRow[]>? feed, CancellationToken stop)
    {
        job.Run(report with { Rows = feed?.TakeAll(stop).SelectMany(chunk => chunk) ?? report.Rows });

        // A job that stopped reading early must not hold up the others.
        _ = feed?.TakeAll(stop).Count();
    }

    private static void Broadcast(IEnumerable<ListRow> rows, List<Channel<ListRow[]>> feeds, CancellationToken stop)
    {
        foreach (var chunk in feeds.Count == 0 ? [] : rows.Chunk(RowsPerChunk))
        {
            feeds.ForEach(feed => feed.Put(chunk, stop));
        }

        feeds.ForEach(feed => feed.Writer.Complete());
    }
}
