using System.Buffers;
using RiskPipeline.Storage.Formats;

namespace RiskPipeline.Storage.Snapshots;

/// <summary>
/// The stored form of a batch of records. Like values lie together, which more than halves a snapshot: after an empty
/// frame that marks the form, there is one of shapes, one of ids, one of places in the files, and one for each column
/// id.
/// </summary>
internal sealed class RecordBatch
{
    internal const int OriginMask = 0b0011;
    internal const int HasText = 0b0100;
    internal const int HasPlace = 0b1000;

    private const int SmallestPartBytes = 500;

    private readonly ByteWriter shapes = new();
    private readonly ByteWriter ids = new();
    private readonly ByteWriter places = new();
    private readonly ByteWriter?[] columns = new ByteWriter[Columns.IdLimit];

    // A neighbour is written once in a batch, and is known by its number from then on.
    private readonly Dictionary<CulvertRecord, int> neighbours = [];
    private readonly Dictionary<int, int> lastRows = [];

    public int Count { get; private set; }

    public static byte[] Pack(IEnumerable<CulvertRecord> records)
    {
        var batch = new RecordBatch();
        foreach (var record in records)
        {
            batch.Add(record);
        }

        return batch.Pack();
    }

    public void Add(CulvertRecord record)
    {
        Write(record);
        Count++;
    }

    public byte[] Pack()
    {
        var frames = new ArrayBufferWriter<byte>();
        List<int> cuts = [];
        foreach (var stream in (ByteWriter?[])[null, shapes, ids, places, .. columns])
        {
            Frames.Append(frames, stream is null ? [] : stream.Written);
            if (stream?.Written.Length > SmallestPartBytes)
            {
                cuts.Add(frames.WrittenCount);
            }
        }

        return Frames.Pack(frames, [.. cuts]);
    }

    private void Write(CulvertRecord record)
    {
        ids.Text(record.Id);
        shapes.Count(record.Entries.Length);
        var from = default(Provenance);
        foreach (ref readonly var entry in record.Entries)
        {
            shapes.Count(entry.Column.Id);
            shapes.Count((int)entry.Origin | (entry.Text is null ? 0 : HasText) | (entry.From == from ? 0 : HasPlace));
            if (entry.From != from)
            {
                from = entry.From;
                Write(from);
            }

            var values = columns[entry.Column.Id] ??= new();
            if (entry.Text is null)
            {
                values.Number(entry.Number);
            }
            else
            {
                values.Text(entry.Text);
            }
        }

        shapes.Count(record.OtherBarrels.Count);
        foreach (var barrel in record.OtherBarrels)
        {
            Write(barrel);
        }

        Write(record.Neighbours);
    }

    private void Write(Provenance from)
    {
        places.Signed(from.Source);
        places.Signed(from.Row - lastRows.GetValueOrDefault(from.Source));
        lastRows[from.Source] = from.Row;
    }

    private void Write(Neighbours? around)
    {
        shapes.Count(around?.Members.Count + 1 ?? 0);
        if (around is null)
        {
            return;
        }

        shapes.Count(around.IsCut ? 1 : 0);
        foreach (var member in around.Members)
        {
            var isNew = neighbours.TryAdd(member, neighbours.Count);
            shapes.Count(neighbours[member]);
            if (isNew)
            {
                Write(member);
            }
        }
    }
}
