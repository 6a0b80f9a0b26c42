using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using RiskPipeline.Storage.Snapshots;
using RiskPipeline.Storage.Sorting;
using RiskPipeline.Storage.Streams;

namespace RiskPipeline.Ingest.Gathering;

/// <summary>What a row does for the list of culverts.</summary>
internal enum Role : byte
{
    /// <summary>From an export that only ever describes culverts listed elsewhere.</summary>
    Attachment,

    /// <summary>
    /// From a native table of catchments, inspections or the like. It lists a culvert only where no table has a
    /// stronger role.
    /// </summary>
    Addition,

    /// <summary>From a table of ids and places. It joins a culvert if there is one, and otherwise lists it.</summary>
    Listing,
    Culvert,
}

/// <summary>What the join must know of a row, beside its values.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct RowFacts
{
    public Role Role { get; init; }

    /// <summary>Its position is a catchment's outlet, by which it joins if its id does not.</summary>
    public bool IsCatchment { get; init; }

    /// <summary>Its inlet blockage was read out of an inspector's note.</summary>
    public bool HasBlockageNote { get; init; }

    /// <summary>Its condition is the worst of only some of the part grades, so the culvert may be worse.</summary>
    public bool IsPartlyGraded { get; init; }

    /// <summary>Its id is its own, and it belongs to the culvert that names it, if any.</summary>
    public bool HasOwnId { get; init; }

    public Provenance From { get; init; }

    /// <summary>The version of an NVDB object, or zero.</summary>
    public int Version { get; init; }

    /// <summary>Tells the barrels of one crossing apart. Zero where the row is the whole crossing.</summary>
    public long Barrel { get; init; }

    public RoadPoint Road { get; init; }
}

internal readonly record struct Row(CulvertRecord Record, RowFacts Facts)
{
    public static Row Decode(ReadOnlySpan<byte> bytes)
    {
        var record = bytes[Unsafe.SizeOf<RowFacts>()..];
        return new(RecordCodec.Read(ref record), MemoryMarshal.Read<RowFacts>(bytes));
    }
}

/// <summary>The rows of one id, still encoded. The store reuses it for the next id.</summary>
internal sealed class RowGroup
{
    private readonly ArrayBufferWriter<byte> bytes = new();
    private readonly List<int> starts = [];
    private int keyLength;

    public int Count => starts.Count;

    public Role Strongest { get; private set; }

    public ReadOnlySpan<byte> Key => bytes.WrittenSpan[..keyLength];

    public string Id => Encoding.UTF8.GetString(Key);

    private ReadOnlySpan<byte> this[int index] =>
        bytes.WrittenSpan[starts[index]..(index + 1 < Count ? starts[index + 1] : bytes.WrittenCount)];

    public void Start(ReadOnlySpan<byte> key)
    {
        bytes.ResetWrittenCount();
        bytes.Write(key);
        starts.Clear();
        keyLength = key.Length;
        Strongest = Role.Attachment;
    }

    public void Add(ReadOnlySpan<byte> row)
    {
        starts.Add(bytes.WrittenCount);
        bytes.Write(row);
        Strongest = MemoryMarshal.Read<RowFacts>(row).Role is var role && role > Strongest ? role : Strongest;
    }

    public IEnumerable<byte[]> Encoded() => Enumerable.Range(0, Count).Select(index => this[index].ToArray());

    public void DecodeInto(List<Row> rows)
    {
        rows.Clear();
        for (var i = 0; i < Count; i++)
        {
            rows.Add(Row.Decode(this[i]));
        }
    }
}

/// <summary>Every row of every source, brought together by id in bounded memory.</summary>
internal sealed class RowStore : IDisposable
{
    private readonly ExternalSorter sorter = new();
    private readonly ArrayBufferWriter<byte> buffer = new();
    private readonly long[] added = new long[4];
    private readonly long[] rejected = new long[4];
    private readonly WriteBehind<Row> behind;

    public RowStore() => behind = new(Store);

    public long Added(Role role) => added[(int)role];

    public long Rejected(Role role) => rejected[(int)role];

    public void AddRejected(Role role) => rejected[(int)role]++;

    public void Add(CulvertRecord record, RowFacts facts)
    {
        behind.Add(new Row(record, facts));
        added[(int)facts.Role]++;
    }

    /// <summary>
    /// In the order of the ids' bytes. May be read more than once, but nothing may be added after it.
    /// </summary>
    public IEnumerable<RowGroup> Groups(CancellationToken cancellation)
    {
        behind.Complete();
        var group = new RowGroup();
        foreach (var item in sorter.Sorted())
        {
            if (group.Count == 0 || !group.Key.SequenceEqual(item.Key.Span))
            {
                cancellation.ThrowIfCancellationRequested();
                if (group.Count > 0)
                {
                    yield return group;
                }

                group.Start(item.Key.Span);
            }

            group.Add(item.Value.Span);
        }

        if (group.Count > 0)
        {
            yield return group;
        }
    }

    public void Dispose()
    {
        behind.Dispose();
        sorter.Dispose();
    }

    private void Store(Row row)
    {
        var (record, facts) = row;
        buffer.ResetWrittenCount();
        var keyLength = (int)Encoding.UTF8.GetBytes(record.Id, buffer);
        buffer.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<RowFacts>(in facts)));
        RecordCodec.Write(record, buffer);
        sorter.Add(buffer.WrittenSpan[..keyLength], buffer.WrittenSpan[keyLength..]);
    }
}
