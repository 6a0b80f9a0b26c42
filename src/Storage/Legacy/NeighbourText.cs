namespace RiskPipeline.Storage.Legacy;

/// <summary>Release 1.1 kept a culvert's neighbours in a column of its record, as Base64 with no routes.</summary>
public static class NeighbourText
{
    private const int LookedUpAtOnce = 2000;

    private static readonly Column Packed = new(145, "overflow_neighbours", ColumnKind.Text, new("", ""));

    /// <summary>For a new run that repeats such input: each neighbour's whole record, from the same snapshot.</summary>
    public static IEnumerable<CulvertRecord> MadeWhole(
        IEnumerable<CulvertRecord> culverts,
        Func<IEnumerable<string>, Dictionary<string, CulvertRecord>> find
    ) =>
        culverts
            .Chunk(LookedUpAtOnce)
            .SelectMany(some =>
            {
                var ids = some.SelectMany(culvert => culvert.Neighbours?.Members ?? []).Select(member => member.Id);
                var whole = find(ids).ToDictionary(found => found.Key, found => found.Value.WithNeighbours(null));
                return some.Select(culvert =>
                    culvert.Neighbours is { } around
                        ? culvert.WithNeighbours(
                            around with
                            {
                                Members = [.. around.Members.Select(member => whole[member.Id])],
                            }
                        )
                        : culvert
                );
            });

    internal static Column ColumnOf(ushort id) => id == Packed.Id ? Packed : Columns.ById(id);

    /// <summary>The record without that column, and with the neighbours that it held.</summary>
    internal static CulvertRecord Unpacked(CulvertRecord record)
    {
        if (record.Find(Packed) is not { } entry)
        {
            return record;
        }

        var own = record.WithEntries([.. record.Entries.ToArray().Where(other => other.Column != Packed)]);
        if (entry.Origin != Origin.Derived || entry.Text?.Split(' ') is not [var format, .. var parts])
        {
            return own;
        }

        var members = parts.Select(part => Read(new BinaryReader(new MemoryStream(Convert.FromBase64String(part)))));
        return own.WithNeighbours(new([.. members.Where(member => member.Id != record.Id)], IsCut: format == "1cut"));
    }

    private static CulvertRecord Read(BinaryReader reader)
    {
        var id = reader.ReadString();
        var entries = new Entry[reader.Read7BitEncodedInt()];
        for (var i = 0; i < entries.Length; i++)
        {
            var column = Columns.ById(reader.ReadByte());
            var origin = (Origin)reader.ReadByte();
            entries[i] = reader.ReadBoolean()
                ? new(column, 0, reader.ReadString(), origin)
                : new(column, reader.ReadDouble(), null, origin);
        }

        return new(id, entries, [.. Enumerable.Range(0, reader.Read7BitEncodedInt()).Select(_ => Read(reader))]);
    }
}
