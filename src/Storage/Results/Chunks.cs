using RiskPipeline.Storage.Formats;
using RiskPipeline.Storage.Sorting;

namespace RiskPipeline.Storage.Results;

/// <summary>
/// Results with consecutive ids, compressed together: two frames each, its rank key and its assessment. A chunk is
/// large enough to compress and to fill its pages, and small enough to read for one culvert.
/// </summary>
internal static class Chunks
{
    public const int Size = 1 << Bits;

    private const int Bits = 7;

    public static long Of(long result) => result >> Bits;

    public static int PositionOf(long result) => (int)(result & (Size - 1));

    public static IEnumerable<(long Id, byte[] Blob)> Load(DbConnection connection, IReadOnlyCollection<long> chunks) =>
        chunks.Count == 0
            ? []
            : connection.Query<(long, byte[])>(
                $"SELECT id, results FROM chunks WHERE id IN ({string.Join(',', chunks)})",
                buffered: false
            );

    /// <summary>The rank key and the assessment of each of these results.</summary>
    public static SortedItem[] Read(DbConnection connection, List<long> results)
    {
        var items = new SortedItem[results.Count];
        var byChunk = Enumerable.Range(0, results.Count).ToLookup(index => Of(results[index]));
        foreach (var (chunk, blob) in Load(connection, [.. byChunk.Select(wanted => wanted.Key)]))
        {
            var frames = Frames.Unpack(blob);

            // A few results must not keep their whole chunk in memory.
            var isFew = byChunk[chunk].Count() < frames.Count / 8;
            foreach (var index in byChunk[chunk])
            {
                var key = frames[2 * PositionOf(results[index])];
                var value = frames[(2 * PositionOf(results[index])) + 1];
                items[index] = isFew ? new(key.ToArray(), value.ToArray()) : new(key, value);
            }
        }

        return Array.Exists(items, item => item.Value.IsEmpty)
            ? throw new InvalidDataException(
                "The store lacks some of the run's results. Retention may just have removed it."
            )
            : items;
    }
}
