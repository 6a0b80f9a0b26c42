using System.Buffers;
using System.Buffers.Binary;
using System.Data.Common;
using Dapper;
using RiskPipeline.Storage.Sorting;

namespace RiskPipeline.Storage.Snapshots;

/// <summary>
/// The frames of a batch of results: a rank key and an assessment for each culvert. Where both are the same as in the
/// run's base, the key is empty and the other frame says where in the base they are.
/// </summary>
internal static class ResultBatches
{
    private const int PlaceBytes = 2 * sizeof(int);

    /// <summary>The items' memory is valid only during the enumeration.</summary>
    public static IEnumerable<SortedItem> Read(DbConnection connection, long runId, int batch)
    {
        var blob = Blob(connection, runId, batch);
        if (RunBases.Of(connection, runId) is not { } baseId)
        {
            return Paired(Frames.UnpackNow(blob));
        }

        var items = Paired(Frames.UnpackToKeep(blob)).ToList();
        var inBase = items.Exists(item => item.Key.IsEmpty) ? BaseBatches(connection, runId, batch, baseId) : [];
        return items.Select(item => item.Key.IsEmpty ? Resolve(item.Value.Span, inBase) : item);
    }

    /// <summary>What the base has for a batch's range of ids. Empty where there is no base.</summary>
    public static SharedResults InBase(DbConnection connection, long runId, int batch, long? baseId)
    {
        try
        {
            return new(baseId is { } id ? BaseBatches(connection, runId, batch, id) : []);
        }
        catch (InvalidDataException)
        {
            // A damaged base must not cost a new run, which has all that it needs.
            return new([]);
        }
    }

    private static SortedItem Resolve(ReadOnlySpan<byte> place, Dictionary<int, List<SortedItem>> inBase)
    {
        var batch = BinaryPrimitives.ReadInt32LittleEndian(place);
        var index = BinaryPrimitives.ReadInt32LittleEndian(place[sizeof(int)..]);
        return inBase[batch][index];
    }

    // Batches shift as culverts come and go, so the base's may begin before this one, and be several.
    private static Dictionary<int, List<SortedItem>> BaseBatches(
        DbConnection connection,
        long runId,
        int batch,
        long baseId
    )
    {
        const string Start = "(SELECT first_id FROM batches WHERE run_id = @runId AND batch = @batch)";
        const string End = "(SELECT first_id FROM batches WHERE run_id = @runId AND batch = @batch + 1)";
        const int MostBatches = 4;
        var batches = connection.Query<int>(
            $"""
            SELECT batch FROM batches
            WHERE run_id = @baseId AND ({End} IS NULL OR first_id < {End})
              AND batch >= (SELECT coalesce(max(batch), 0) FROM batches WHERE run_id = @baseId AND first_id <= {Start})
            ORDER BY batch LIMIT @MostBatches
            """,
            new
            {
                runId,
                batch,
                baseId,
                MostBatches,
            }
        );
        return batches.ToDictionary(
            number => number,
            number => Paired(Frames.UnpackToKeep(Blob(connection, baseId, number))).ToList()
        );
    }

    private static byte[] Blob(DbConnection connection, long runId, int batch) =>
        connection.QuerySingle<byte[]>(
            "SELECT assessments FROM results WHERE run_id = @runId AND batch = @batch",
            new { runId, batch }
        );

    private static IEnumerable<SortedItem> Paired(IEnumerable<ReadOnlyMemory<byte>> keysAndValues)
    {
        using var frames = keysAndValues.GetEnumerator();
        while (frames.MoveNext())
        {
            var key = frames.Current;
            frames.MoveNext();
            yield return new SortedItem(key, frames.Current);
        }
    }

    /// <summary>Writes a batch's frames, pointing into the base wherever it has the very same bytes.</summary>
    internal sealed class SharedResults
    {
        private readonly Dictionary<int, List<SortedItem>> batches;
        private readonly Dictionary<ulong, (int Batch, int Index)> byKey = [];

        public SharedResults(Dictionary<int, List<SortedItem>> batches)
        {
            this.batches = batches;
            foreach (var (batch, items) in batches)
            {
                for (var index = 0; index < items.Count; index++)
                {
                    byKey[Hash(items[index].Key.Span)] = (batch, index);
                }
            }
        }

        public void Append(ArrayBufferWriter<byte> frames, ReadOnlySpan<byte> key, ReadOnlySpan<byte> assessment)
        {
            if (Find(key, assessment) is not var (batch, index))
            {
                Frames.Append(frames, key);
                Frames.Append(frames, assessment);
                return;
            }

            Span<byte> place = stackalloc byte[PlaceBytes];
            BinaryPrimitives.WriteInt32LittleEndian(place, batch);
            BinaryPrimitives.WriteInt32LittleEndian(place[sizeof(int)..], index);
            Frames.Append(frames, []);
            Frames.Append(frames, place);
        }

        private static ulong Hash(ReadOnlySpan<byte> key) => System.IO.Hashing.XxHash3.HashToUInt64(key);

        private (int Batch, int Index)? Find(ReadOnlySpan<byte> key, ReadOnlySpan<byte> assessment)
        {
            if (!byKey.TryGetValue(Hash(key), out var place))
            {
                return null;
            }

            var same = batches[place.Batch][place.Index];
            return same.Key.Span.SequenceEqual(key) && same.Value.Span.SequenceEqual(assessment) ? place : null;
        }
    }
}
