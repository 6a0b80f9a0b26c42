using System.Buffers;
using System.Data.Common;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Storage.Databases;

namespace RiskPipeline.Storage.Snapshots;

/// <summary>Packs culverts into a snapshot's batches, and writes them all at the end.</summary>
internal sealed class BatchPacker(int batchSize) : IDisposable
{
    private readonly ArrayBufferWriter<byte> scratch = new();
    private readonly ArrayBufferWriter<byte> batch = new();
    private readonly BlobSpool packed = new();
    private string? firstId;
    private long added;

    public void Add(CulvertRecord culvert)
    {
        scratch.ResetWrittenCount();
        RecordCodec.Write(culvert, scratch);
        Frames.Append(batch, scratch.WrittenSpan);
        firstId ??= culvert.Id;
        added++;
        if (added % batchSize == 0)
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

        packed.Add(firstId, Frames.Pack(batch));
        batch.ResetWrittenCount();
        firstId = null;
    }
}
