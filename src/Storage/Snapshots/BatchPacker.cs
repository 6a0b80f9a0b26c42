using RiskPipeline.Storage.Databases;

namespace RiskPipeline.Storage.Snapshots;

/// <summary>Packs culverts into a snapshot's batches, and writes them all at the end.</summary>
internal sealed class BatchPacker(int batchSize) : IDisposable
{
    private readonly BlobSpool<string> packed = new();
    private RecordBatch batch = new();
    private string? firstId;

    public void Add(CulvertRecord culvert)
    {
        batch.Add(culvert);
        firstId ??= culvert.Id;
        if (batch.Count == batchSize)
        {
            CloseBatch();
        }
    }

    public void Write(Database database, DbConnection connection, long runId)
    {
        CloseBatch();
        using var rows = database.OpenBulk(connection, "batches", ["run_id", "batch", "first_id", "records"]);
        foreach (var (number, (id, records)) in packed.Read().Index())
        {
            rows.Write(runId);
            rows.Write((long)number);
            rows.Write(id);
            rows.Write(records);
        }

        rows.Complete();
    }

    public void Dispose() => packed.Dispose();

    private void CloseBatch()
    {
        if (firstId is null)
        {
            return;
        }

        packed.Add(firstId, batch.Pack());
        batch = new();
        firstId = null;
    }
}
