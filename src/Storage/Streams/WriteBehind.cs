using System.Collections.Concurrent;

namespace RiskPipeline.Storage.Streams;

/// <summary>
/// Hands items to a writer, in order, on another thread. The writer's failure is thrown by a later call.
/// </summary>
public sealed class WriteBehind<T>(Action<T> write) : IDisposable
{
    private const int ItemsPerChunk = 1000;
    private const int ChunksBehind = 4;

    private readonly BlockingCollection<List<T>> waiting = new(ChunksBehind);
    private readonly CancellationTokenSource failed = new();
    private List<T> chunk = [];
    private Task? writing;

    public void Add(T item)
    {
        chunk.Add(item);
        if (chunk.Count < ItemsPerChunk)
        {
            return;
        }

        writing ??= Task.Factory.StartNew(
            WriteAll,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            waiting.Add(chunk, failed.Token);
            chunk = new(ItemsPerChunk);
        }
        catch (OperationCanceledException)
        {
            writing.GetAwaiter().GetResult();
        }
    }

    /// <summary>Returns when every item is written. Nothing may be added after it.</summary>
    public void Complete()
    {
        waiting.CompleteAdding();
        writing?.GetAwaiter().GetResult();
        chunk.ForEach(write);
        chunk.Clear();
    }

    /// <summary>Waits for the writer, which may be using what its owner disposes of next.</summary>
    public void Dispose()
    {
        if (writing is { IsCompleted: false })
        {
            waiting.CompleteAdding();
            writing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }

        waiting.Dispose();
        failed.Dispose();
    }

    private void WriteAll()
    {
        try
        {
            foreach (var items in waiting.GetConsumingEnumerable())
            {
                items.ForEach(write);
            }
        }
        catch
        {
            failed.Cancel();
            throw;
        }
    }
}
