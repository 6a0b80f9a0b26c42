namespace RiskPipeline.Storage.Snapshots;

/// <summary>What the stages derived for one batch. It is laid over the snapshot, which itself never changes.</summary>
internal static class DerivedValues
{
    public static IEnumerable<CulvertRecord> LaidOver(IEnumerable<CulvertRecord> records, IEnumerable<byte[]> blobs)
    {
        var byId = blobs.SelectMany(blob => RecordBatchReader.Read(blob)).ToLookup(values => values.Id);
        return byId.Count == 0 ? records : records.Select(record => byId[record.Id].Aggregate(record, LayOver));
    }

    private static CulvertRecord LayOver(CulvertRecord record, CulvertRecord values)
    {
        var filled = record.With([.. values.Entries.ToArray().Where(entry => IsOpen(record, entry.Column))]);
        return values.Neighbours is null ? filled : filled.WithNeighbours(values.Neighbours);
    }

    /// <summary>Recorded beats derived, and derived beats assumed. An invalid value stays, so that it is mended,
    /// and so does one from a row of a file whose unit alone was assumed.</summary>
    private static bool IsOpen(CulvertRecord record, Column column) =>
        record.Find(column) is null or { Origin: Origin.Assumed, From.Row: 0 };
}
