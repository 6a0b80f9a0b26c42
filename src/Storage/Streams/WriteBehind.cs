using System.Threading.Channels;

namespace RiskPipeline.Storage.Streams;

/// <summary>
/// Hands items to a writer, in order, on another thread. The writer's failure is thrown by a later call.
/// </summary>
public sealed class WriteBehind<T>(Action<T> write) : IDisposable
{
    private const int ItemsPerChunk = 1000;

    private readonly Channel<List<T>> waiting = Handover.Of<List<T>>(capacity: 4);
    private List<T> chunk = [];
    private Task? writing;

    public void Add(T item)
    {
        chunk.Add(item);
        if (chunk.Count < ItemsPerChunk)
        {
            return;
        }

        writing ??= Handover.OnOwnThread(WriteAll);
        try
        {
            waiting.Put(chunk);
            chunk = new(ItemsPerChunk);
        }
        catch (ChannelClosedException)
        {
            writing.GetAwaiter().GetResult();
        }
    }

    /// <summary>Returns when every item is written. Nothing may be added after it.</summary>
    public void Complete()
    {
        waiting.Writer.TryComplete();
        writing?.GetAwaiter().GetResult();
        chunk.ForEach(write);
        chunk.Clear();
    }

    /// <summary>Waits for the writer, which may be using what its owner disposes of next.</summary>
    public void Dispose()
    {
        waiting.Writer.TryComplete();
        writing?.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
    }

    private void WriteAll()
    {
        try
        {
            foreach (var items in waiting.TakeAll())
            {
                items.ForEach(write);
            }
        }
        finally
        {
            // Otherwise the caller would wait for room for ever.
            waiting.Writer.TryComplete();
        }
    }
}
