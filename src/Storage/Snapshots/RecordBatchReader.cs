using System.Runtime.InteropServices;
using RiskPipeline.Storage.Formats;
using RiskPipeline.Storage.Legacy;

namespace RiskPipeline.Storage.Snapshots;

/// <param name="position">In its batch, from 0.</param>
internal delegate bool RecordFilter(int position, string id, string? route);

/// <summary>Reads what a <see cref="RecordBatch"/> wrote, and the batches of earlier releases.</summary>
internal sealed class RecordBatchReader(ByteReader[] streams)
{
    private readonly ByteReader shapes = streams[0];
    private readonly ByteReader ids = streams[1];
    private readonly ByteReader places = streams[2];
    private readonly ByteReader[] columns = streams[3..];
    private readonly List<Entry> entries = [];
    private readonly List<CulvertRecord> neighbours = [];
    private readonly Dictionary<int, int> lastRows = [];

    /// <param name="isWanted">Null takes all.</param>
    public static IEnumerable<CulvertRecord> Read(byte[] blob, RecordFilter? isWanted = null)
    {
        var frames = Frames.Unpack(blob);
        if (frames is [{ IsEmpty: true }, ..])
        {
            return new RecordBatchReader([.. frames.Skip(1).Select(frame => new ByteReader(frame))]).All(isWanted);
        }

        return frames
            .Select(frame => RecordCodec.Decode(frame.Span))
            .Where((record, position) => isWanted?.Invoke(position, record.Id, record.Text(CoreColumns.Route)) ?? true)
            .Select(NeighbourText.Unpacked);
    }

    private IEnumerable<CulvertRecord> All(RecordFilter? isWanted)
    {
        for (var position = 0; !shapes.IsAtEnd; position++)
        {
            var id = ids.Text();
            var route = ReadEntries();
            if (isWanted?.Invoke(position, id, route) ?? true)
            {
                yield return ReadRest(id);
                continue;
            }

            ReadBarrels();
            ReadNeighbours();
        }
    }

    private CulvertRecord ReadRecord()
    {
        var id = ids.Text();
        ReadEntries();
        return ReadRest(id);
    }

    private CulvertRecord ReadRest(string id) => new(id, [.. entries], ReadBarrels()) { Neighbours = ReadNeighbours() };

    /// <summary>Returns the route.</summary>
    private string? ReadEntries()
    {
        CollectionsMarshal.SetCount(entries, (int)shapes.Count());
        var from = default(Provenance);
        string? route = null;
        foreach (ref var entry in CollectionsMarshal.AsSpan(entries))
        {
            var column = Columns.ById((ushort)shapes.Count());
            var tag = shapes.Count();
            from = (tag & RecordBatch.HasPlace) == 0 ? from : ReadPlace();
            var origin = (Origin)(tag & RecordBatch.OriginMask);
            entry =
                (tag & RecordBatch.HasText) == 0
                    ? new(column, columns[column.Id].Number(), null, origin, from)
                    : new(column, 0, columns[column.Id].Text(), origin, from);
            route = column == CoreColumns.Route && origin != Origin.Invalid ? entry.Text : route;
        }

        return route;
    }

    private Provenance ReadPlace()
    {
        var source = (int)places.Signed();
        ref var row = ref CollectionsMarshal.GetValueRefOrAddDefault(lastRows, source, out _);
        row += (int)places.Signed();
        return new(source, row);
    }

    private CulvertRecord[] ReadBarrels() =>
        shapes.Count() is > 0 and var count ? [.. Enumerable.Range(0, (int)count).Select(_ => ReadRecord())] : [];

    private Neighbours? ReadNeighbours()
    {
        var count = shapes.Count() - 1;
        if (count < 0)
        {
            return null;
        }

        var isCut = shapes.Count() == 1;
        var members = new CulvertRecord[count];
        for (var i = 0; i < members.Length; i++)
        {
            var number = (int)shapes.Count();
            if (number == neighbours.Count)
            {
                neighbours.Add(ReadRecord());
            }

            members[i] = neighbours[number];
        }

        return new(members, isCut);
    }
}
