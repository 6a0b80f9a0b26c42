namespace RiskPipeline.Storage.Snapshots;

/// <summary>What the stages derived for one batch. It is laid over the snapshot, which itself never changes.</summary>
internal sealed class DerivedValues
{
    private readonly ILookup<string, CulvertRecord> byId;

    private DerivedValues(IEnumerable<CulvertRecord> values) => byId = values.ToLookup(record => record.Id);

    public static DerivedValues Load(DbConnection connection, long runId, int batch)
    {
        var blobs = connection.Query<byte[]>(
            "SELECT records FROM derived WHERE run_id = @runId AND batch = @batch ORDER BY position",
            new { runId, batch }
        );
        return new DerivedValues(blobs.SelectMany(blob => RecordBatchReader.Read(blob)));
    }

    public CulvertRecord LayOver(CulvertRecord record)
    {
        if (byId.Count == 0)
        {
            return record;
        }

        foreach (var values in byId[record.Id])
        {
            record = record.With([.. values.Entries.ToArray().Where(entry => IsOpen(record, entry.Column))]);
            record = values.Neighbours is null ? record : record.WithNeighbours(values.Neighbours);
        }

        return record;
    }

    /// <summary>Recorded beats derived, and derived beats assumed. An invalid value stays, so that it is mended,
    /// and so does one from a row of a file whose unit alone was assumed.</summary>
    private static bool IsOpen(CulvertRecord record, Column column) =>
        record.Find(column) is null or { Origin: Origin.Assumed, From.Row: 0 };
}
