using System.Buffers;
using System.Runtime.CompilerServices;
using MemoryPack;
using RiskPipeline.Storage.Legacy;

namespace RiskPipeline.Storage.Snapshots;

/// <summary>
/// One record without its neighbours, as it waits in a sort, and as releases 1.0 and 1.1 stored it: its id, its entries
/// and its other barrels. An entry is a column id, a tag, its provenance where that differs from the entry before, and
/// a number or a text.
/// </summary>
public static class RecordCodec
{
    private const int OriginMask = 0b0011;
    private const int HasText = 0b0100;
    private const int HasProvenance = 0b1000;

    // The tag's upper half holds the bits of the id that its own byte has no room for.
    private const int HighIdShift = 4;

    public static void Write(CulvertRecord record, ArrayBufferWriter<byte> buffer)
    {
        using var state = MemoryPackWriterOptionalStatePool.Rent(null);
        var writer = new MemoryPackWriter<ArrayBufferWriter<byte>>(ref buffer, state);
        Write(record, ref writer);
        writer.Flush();
    }

    /// <summary>Reads one record from the start of the bytes, and moves them past it.</summary>
    public static CulvertRecord Read(ref ReadOnlySpan<byte> bytes)
    {
        using var state = MemoryPackReaderOptionalStatePool.Rent(null);
        var reader = new MemoryPackReader(bytes, state);
        var record = Read(ref reader);
        bytes = bytes[reader.Consumed..];
        return record;
    }

    public static byte[] Encode(CulvertRecord record)
    {
        var buffer = new ArrayBufferWriter<byte>();
        Write(record, buffer);
        return buffer.WrittenSpan.ToArray();
    }

    public static CulvertRecord Decode(ReadOnlySpan<byte> bytes) => Read(ref bytes);

    private static void Write(CulvertRecord record, ref MemoryPackWriter<ArrayBufferWriter<byte>> writer)
    {
        writer.WriteString(record.Id);
        writer.WriteUnmanaged((byte)record.Entries.Length, (byte)record.OtherBarrels.Count);
        var from = default(Provenance);
        foreach (ref readonly var entry in record.Entries)
        {
            var tag = (int)entry.Origin | (entry.Text is null ? 0 : HasText) | (entry.From == from ? 0 : HasProvenance);
            var (highId, lowId) = int.DivRem(entry.Column.Id, 256);
            writer.WriteUnmanaged((byte)lowId, (byte)(tag | (highId << HighIdShift)));
            if (entry.From != from)
            {
                from = entry.From;
                writer.WriteUnmanaged(from.Source, from.Row);
            }

            if (entry.Text is null)
            {
                writer.WriteUnmanaged(entry.Number);
            }
            else
            {
                writer.WriteString(entry.Text);
            }
        }

        for (var i = 0; i < record.OtherBarrels.Count; i++)
        {
            Write(record.OtherBarrels[i], ref writer);
        }
    }

    private static CulvertRecord Read(ref MemoryPackReader reader)
    {
        var id = reader.ReadString() ?? throw new InvalidDataException("A stored record has no id.");
        reader.ReadUnmanaged(out byte entryCount, out byte barrelCount);
        var entries = new Entry[entryCount];
        var from = default(Provenance);
        for (var i = 0; i < entries.Length; i++)
        {
            entries[i] = ReadEntry(ref reader, ref from);
        }

        var barrels = barrelCount == 0 ? [] : new CulvertRecord[barrelCount];
        for (var i = 0; i < barrels.Length; i++)
        {
            barrels[i] = Read(ref reader);
        }

        return new CulvertRecord(id, entries, barrels);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Entry ReadEntry(ref MemoryPackReader reader, ref Provenance from)
    {
        reader.ReadUnmanaged(out byte lowId, out byte tag);
        var column = (ushort)(((tag >> HighIdShift) * 256) + lowId);
        if ((tag & HasProvenance) != 0)
        {
            reader.ReadUnmanaged(out int source, out int row);
            from = new Provenance(source, row);
        }

        var (number, text) = (tag & HasText) == 0 ? (reader.ReadUnmanaged<double>(), null) : (0.0, reader.ReadString());
        return new Entry(NeighbourText.ColumnOf(column), number, text, (Origin)(tag & OriginMask), from);
    }
}
