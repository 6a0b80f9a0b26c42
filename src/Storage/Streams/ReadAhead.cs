using System.Collections.Concurrent;

namespace RiskPipeline.Storage.Streams;

internal static class ReadAhead
{
    private const int ChunksAhead = 4;

    /// <summary>The same items, made on another thread a little before they are asked for.</summary>
    public static IEnumerable<T> Of<T>(IEnumerable<T> items, int itemsPerChunk)
    {
        using var stop = new CancellationTokenSource();
        using var ready = new BlockingCollection<T[]>(ChunksAhead);
        var making = Task.Factory.StartNew(
            Make,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            foreach (var item in ready.GetConsumingEnumerable().SelectMany(chunk => chunk))
            {
                yield return item;
            }

            making.GetAwaiter().GetResult();
        }
        finally
        {
            stop.Cancel();
            making.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }

        void Make()
        {
            try
            {
                foreach (var chunk in items.Chunk(itemsPerChunk))
                {
                    ready.Add(chunk, stop.Token);
                }
            }
            finally
            {
                ready.CompleteAdding();
            }
        }
    }
}
