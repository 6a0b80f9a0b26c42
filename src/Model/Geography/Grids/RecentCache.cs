namespace RiskPipeline.Model.Geography.Grids;

/// <summary>Keeps the values that were used last, up to a total weight. It is safe for many threads.</summary>
internal sealed class RecentCache<TKey, TValue>(long mostWeight, Func<TValue, long> weigh)
    where TKey : notnull
{
    private readonly Dictionary<TKey, LinkedListNode<(TKey Key, TValue Value)>> nodes = [];
    private readonly LinkedList<(TKey Key, TValue Value)> newestFirst = [];
    private readonly Lock gate = new();
    private long weight;

    /// <param name="make">Runs outside the lock, so two threads may both make the same value.</param>
    public TValue Get(TKey key, Func<TValue> make)
    {
        lock (gate)
        {
            if (nodes.TryGetValue(key, out var node))
            {
                newestFirst.Remove(node);
                newestFirst.AddFirst(node);
                return node.Value.Value;
            }
        }

        var value = make();
        lock (gate)
        {
            if (!nodes.ContainsKey(key))
            {
                nodes[key] = newestFirst.AddFirst((key, value));
                weight += weigh(value);
            }

            while (weight > mostWeight && newestFirst is { Count: > 1, Last.Value: var oldest })
            {
                weight -= weigh(oldest.Value);
                nodes.Remove(oldest.Key);
                newestFirst.RemoveLast();
            }
        }

        return value;
    }
}
