using System.Buffers.Binary;
using RiskPipeline.Storage.Sorting;

namespace RiskPipeline.Storage.Legacy;

/// <summary>
/// A run of release 1.0 or 1.1 holds its own results, as a rank key and an assessment for each culvert. Where a large
/// one has the same as its base, an earlier run, the key is empty and the other frame says where in the base they are.
/// </summary>
internal static class FormerRuns
{
    /// <summary>The view of every such run's list.</summary>
    public const string Lists = "listed";

    /// <summary>The runs that retention must keep, since others draw on them.</summary>
    public const string Bases = "SELECT base_id FROM run_bases WHERE base_id IS NOT NULL";

    public const string ClearList = """
        DELETE FROM list WHERE run_id = @runId;
        DELETE FROM list_rows WHERE run_id = @runId;
        DELETE FROM list_figures WHERE place >= (@runId << 40) AND place < ((@runId + 1) << 40);
        DELETE FROM list_texts WHERE run_id = @runId;
        DELETE FROM shared_rows WHERE run_id = @runId;
        DELETE FROM run_bases WHERE run_id = @runId
        """;

    public static List<SortedItem> Results(
        DbConnection connection,
        long runId,
        int batch,
        Func<byte[], List<ReadOnlyMemory<byte>>> unpack
    )
    {
        var baseId = connection.ExecuteScalar<long>(
            "SELECT base_id FROM run_bases WHERE run_id = @runId AND base_id IS NOT NULL",
            new { runId }
        );
        Dictionary<int, List<SortedItem>> inBase = [];
        return Stored(runId, batch).ConvertAll(item => item.Key.IsEmpty ? InBase(item.Value.Span) : item);

        List<SortedItem> Stored(long runId, int batch)
        {
            var blob = connection.QuerySingle<byte[]>(
                "SELECT assessments FROM results WHERE run_id = @runId AND batch = @batch",
                new { runId, batch }
            );
            return [.. unpack(blob).Chunk(2).Select(pair => new SortedItem(pair[0], pair[1]))];
        }

        SortedItem InBase(ReadOnlySpan<byte> place)
        {
            var number = BinaryPrimitives.ReadInt32LittleEndian(place);
            var items = inBase.GetValueOrDefault(number) ?? (inBase[number] = Stored(baseId, number));
            return items[BinaryPrimitives.ReadInt32LittleEndian(place[sizeof(int)..])];
        }
    }
}
