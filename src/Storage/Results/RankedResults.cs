using System.Buffers.Binary;
using RiskPipeline.Storage.Formats;
using RiskPipeline.Storage.Sorting;
using RiskPipeline.Storage.Streams;

namespace RiskPipeline.Storage.Results;

/// <summary>A run's assessments in rank order, sorted in bounded memory. Many threads may each read them.</summary>
public sealed class RankedResults : IDisposable
{
    private readonly ExternalSorter sorter = new();
    private readonly ByteWriter value = new();

    // Sorted once, since sorting again would move the items under a thread that is reading them.
    private readonly IEnumerable<SortedItem> items;

    internal RankedResults(Run run, IEnumerable<(long Id, SortedItem Item)> results, CancellationToken cancellation)
    {
        try
        {
            using var behind = new WriteBehind<(long Id, SortedItem Item)>(result => Add(result.Id, result.Item));
            foreach (var result in results)
            {
                cancellation.ThrowIfCancellationRequested();
                behind.Add(result);
            }

            behind.Complete();
            if (sorter.Count != run.Culverts)
            {
                throw new InvalidDataException($"Run {run.Id} has {run.Culverts} culverts but {sorter.Count} results.");
            }

            items = sorter.Sorted();
        }
        catch
        {
            sorter.Dispose();
            throw;
        }
    }

    /// <summary>With the id that each is stored under.</summary>
    public IEnumerable<(long Id, Assessment Culvert)> All =>
        items.Select(item => (BinaryPrimitives.ReadInt64LittleEndian(item.Value.Span), Decode(item)));

    /// <summary>Those at some ranks, from 1. The others are not decoded.</summary>
    public IEnumerable<(int Rank, Assessment Culvert)> At(IReadOnlySet<int> ranks) =>
        from item in items.Index()
        where ranks.Contains(item.Index + 1)
        select (item.Index + 1, Decode(item.Item));

    public void Dispose() => sorter.Dispose();

    private static Assessment Decode(SortedItem item) => StoredResults.Read(item.Value[sizeof(long)..]);

    private void Add(long id, SortedItem item)
    {
        value.Clear();
        BinaryPrimitives.WriteInt64LittleEndian(value.Take(sizeof(long)), id);
        item.Value.Span.CopyTo(value.Take(item.Value.Length));
        sorter.Add(item.Key.Span, value.Written);
    }
}
