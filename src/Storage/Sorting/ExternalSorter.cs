using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace RiskPipeline.Storage.Sorting;

/// <summary>A key and its value. The memory is valid only until the next item is read.</summary>
public readonly record struct SortedItem(ReadOnlyMemory<byte> Key, ReadOnlyMemory<byte> Value);

/// <summary>
/// Sorts any number of items by their key's bytes in bounded memory: full buffers go to a temporary file as sorted
/// runs, which are merged on reading. Equal keys keep the order in which they were added. Not thread-safe.
/// </summary>
public sealed class ExternalSorter(int bufferBytes = 64 << 20) : IDisposable
{
    private const int HeaderBytes = 8;

    /// <summary>Keys that agree in this many bytes are compared whole.</summary>
    private const int DeepestPiece = 4 * Slot.PieceBytes;

    private readonly List<Slot> slots = [];
    private readonly List<(long Start, long End)> runs = [];
    private byte[] buffer = new byte[Math.Min(bufferBytes, 1 << 16)];
    private int used;
    private FileStream? spill;

    public long Count { get; private set; }

    public void Add(ReadOnlySpan<byte> key, ReadOnlySpan<byte> value)
    {
        var size = HeaderBytes + key.Length + value.Length;
        if (used > 0 && used + size > bufferBytes)
        {
            Spill();
        }

        if (used + size > buffer.Length)
        {
            var larger = GC.AllocateUninitializedArray<byte>(
                (int)Math.Max(used + size, Math.Min(bufferBytes, 8L * buffer.Length))
            );
            buffer.AsSpan(0, used).CopyTo(larger);
            buffer = larger;
        }

        var item = buffer.AsSpan(used, size);
        BinaryPrimitives.WriteInt32LittleEndian(item, key.Length);
        BinaryPrimitives.WriteInt32LittleEndian(item[4..], value.Length);
        key.CopyTo(item[HeaderBytes..]);
        value.CopyTo(item[(HeaderBytes + key.Length)..]);
        slots.Add(Slot.Of(key, used));
        used += size;
        Count++;
    }

    /// <summary>Everything added so far, in order. May be read more than once.</summary>
    public IEnumerable<SortedItem> Sorted()
    {
        if (spill is null)
        {
            SortSlots();
            return slots.Select(slot => ItemAt(buffer, slot.Offset));
        }

        Spill();
        buffer = [];
        slots.Capacity = 0;
        return Merge(spill);
    }

    public void Dispose() => spill?.Dispose();

    private static SortedItem ItemAt(byte[] bytes, int offset)
    {
        var keyLength = BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(offset));
        var valueLength = BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(offset + 4));
        return new(
            bytes.AsMemory(offset + HeaderBytes, keyLength),
            bytes.AsMemory(offset + HeaderBytes + keyLength, valueLength)
        );
    }

    private static int SizeAt(byte[] bytes, int offset) =>
        HeaderBytes
        + BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(offset))
        + BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(offset + 4));

    private void SortSlots() => Sort(CollectionsMarshal.AsSpan(slots), 0);

    /// <summary>Sorts by the piece of the key that the slots hold, then each run of ties by its next piece.</summary>
    private void Sort(Span<Slot> rest, int depth)
    {
        rest.Sort();
        while (!rest.IsEmpty)
        {
            var count = 1;
            while (count < rest.Length && rest[count].TiesWith(rest[0]))
            {
                count++;
            }

            SortTies(rest[..count], depth + Slot.PieceBytes);
            rest = rest[count..];
        }
    }

    private void SortTies(Span<Slot> ties, int depth)
    {
        if (ties.Length == 1)
        {
            return;
        }

        if (depth >= DeepestPiece)
        {
            ties.Sort(CompareWhole);
            return;
        }

        var sharedPiece = ties[0];
        foreach (ref var slot in ties)
        {
            var key = ItemAt(buffer, slot.Offset).Key.Span;
            slot = Slot.Of(key[Math.Min(depth, key.Length)..], slot.Offset);
        }

        Sort(ties, depth);

        // The slots may be sorted again, and that starts from the first piece.
        foreach (ref var slot in ties)
        {
            slot = sharedPiece with { Offset = slot.Offset };
        }
    }

    private int CompareWhole(Slot a, Slot b)
    {
        var byKey = ItemAt(buffer, a.Offset).Key.Span.SequenceCompareTo(ItemAt(buffer, b.Offset).Key.Span);
        return byKey != 0 ? byKey : a.Offset.CompareTo(b.Offset);
    }

    private void Spill()
    {
        spill ??= TemporaryFile.Create();
        SortSlots();
        var start = spill.Position;
        foreach (var slot in slots)
        {
            spill.Write(buffer, slot.Offset, SizeAt(buffer, slot.Offset));
        }

        spill.Flush();
        runs.Add((start, spill.Position));
        slots.Clear();
        used = 0;
    }

    private IEnumerable<SortedItem> Merge(FileStream file)
    {
        var queue = new PriorityQueue<RunReader, RunReader>(
            Comparer<RunReader>.Create(
                (a, b) =>
                    a.Current.Key.Span.SequenceCompareTo(b.Current.Key.Span) is var order and not 0
                        ? order
                        : a.End.CompareTo(b.End)
            )
        );
        queue.EnqueueRange(
            runs.Select(run => new RunReader(file, run.Start, run.End))
                .Where(reader => reader.MoveNext())
                .Select(reader => (reader, reader))
        );
        while (queue.TryDequeue(out var first, out _))
        {
            yield return first.Current;

            // A reader is its own priority, so it may only move while it is out of the queue.
            if (first.MoveNext())
            {
                queue.Enqueue(first, first);
            }
        }
    }

    /// <summary>
    /// An item's place, with a piece of its key, so that a comparison needs no visit to the buffer.
    /// </summary>
    private readonly record struct Slot(ulong High, ulong Low, int Offset) : IComparable<Slot>
    {
        public const int PieceBytes = 2 * sizeof(ulong);

        public static Slot Of(ReadOnlySpan<byte> key, int offset)
        {
            Span<byte> padded = stackalloc byte[PieceBytes];
            key[..Math.Min(key.Length, padded.Length)].CopyTo(padded);
            return new(
                BinaryPrimitives.ReadUInt64BigEndian(padded),
                BinaryPrimitives.ReadUInt64BigEndian(padded[8..]),
                offset
            );
        }

        public bool TiesWith(Slot other) => High == other.High && Low == other.Low;

        public int CompareTo(Slot other) => High != other.High ? High.CompareTo(other.High) : Low.CompareTo(other.Low);
    }

    private sealed class RunReader(FileStream file, long position, long end)
    {
        private byte[] bytes = new byte[1 << 17];
        private int next;
        private int filled;

        public long End => end;

        public SortedItem Current { get; private set; }

        public bool MoveNext()
        {
            if (next == filled && position == end)
            {
                return false;
            }

            Fill(HeaderBytes);
            Fill(SizeAt(bytes, next));
            Current = ItemAt(bytes, next);
            next += SizeAt(bytes, next);
            return true;
        }

        private void Fill(int needed)
        {
            if (filled - next >= needed)
            {
                return;
            }

            var rest = bytes.AsSpan(next, filled - next);
            bytes = needed > bytes.Length ? new byte[needed] : bytes;
            rest.CopyTo(bytes);
            next = 0;
            filled = rest.Length;
            while (filled < needed)
            {
                var read = RandomAccess.Read(
                    file.SafeFileHandle,
                    bytes.AsSpan(filled, (int)Math.Min(bytes.Length - filled, end - position)),
                    position
                );
                position +=
                    read > 0 ? read : throw new EndOfStreamException("The sorter's temporary file was cut short.");
                filled += read;
            }
        }
    }
}
