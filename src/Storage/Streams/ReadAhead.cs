namespace RiskPipeline.Storage.Streams;

public static class ReadAhead
{
    /// <summary>The same items, made on another thread a little before they are asked for.</summary>
    public static IEnumerable<T> Of<T>(IEnumerable<T> items, int itemsPerChunk)
    {
        var ready = Handover.Of<T[]>(capacity: 4);
        var making = ready.Serve(() =>
        {
            foreach (var chunk in items.Chunk(itemsPerChunk))
            {
                ready.Put(chunk);
            }
        });
        try
        {
            foreach (var item in ready.TakeAll().SelectMany(chunk => chunk))
            {
                yield return item;
            }

            making.GetAwaiter().GetResult();
        }
        finally
        {
            ready.Writer.TryComplete();
            making.Join();
        }
    }
}
