using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Compute.Methods.Cascades;

/// <summary>
/// The stored form of <see cref="RoadColumns.OverflowNeighbours"/>. It holds records and no results, so a culvert can
/// be assessed alone, with any settings and scenario, and still get the figures that it has in the whole network.
/// </summary>
public static class NeighbourText
{
    private const string Format = "1";
    private const string CutMark = "cut";

    // What has no bearing on a neighbour's flood, capacity or loss.
    private static readonly HashSet<Column> LeftOut =
    [
        CoreColumns.Route,
        CoreColumns.ChainageKm,
        CoreColumns.Easting,
        CoreColumns.Northing,
        CoreColumns.Epsg,
        .. RoadColumns.All,
    ];

    /// <summary>One record, as a part for <see cref="Join"/>.</summary>
    public static string Pack(CulvertRecord record)
    {
        using var bytes = new MemoryStream();
        using (var writer = new BinaryWriter(bytes))
        {
            Write(writer, record);
        }

        return Convert.ToBase64String(bytes.ToArray());
    }

    /// <param name="isCut">Whether culverts far above the one that it is for were left out.</param>
    public static string Join(IEnumerable<string> packed, bool isCut) =>
        string.Join(' ', [isCut ? Format + CutMark : Format, .. packed]);

    /// <summary>Null for a record that has none, or has a column of that name from its owner.</summary>
    internal static string? Of(CulvertRecord record) =>
        record.Find(RoadColumns.OverflowNeighbours) is { Origin: Origin.Derived } entry ? entry.Text : null;

    internal static bool IsCut(string text) => text.StartsWith(Format + CutMark, StringComparison.Ordinal);

    internal static IEnumerable<CulvertRecord> Records(string text) =>
        text.Split(' ')
            .Skip(1)
            .Select(part =>
            {
                using var reader = new BinaryReader(new MemoryStream(Convert.FromBase64String(part)));
                return Read(reader);
            });

    private static void Write(BinaryWriter writer, CulvertRecord record)
    {
        var entries = record.Entries.ToArray().Where(entry => !LeftOut.Contains(entry.Column)).ToList();
        writer.Write(record.Id);
        writer.Write7BitEncodedInt(entries.Count);
        foreach (var entry in entries)
        {
            writer.Write((byte)entry.Column.Id);
            writer.Write((byte)entry.Origin);
            writer.Write(entry.Text is not null);
            if (entry.Text is { } text)
            {
                writer.Write(text);
            }
            else
            {
                writer.Write(entry.Number);
            }
        }

        writer.Write7BitEncodedInt(record.OtherBarrels.Count);
        foreach (var barrel in record.OtherBarrels)
        {
            Write(writer, barrel);
        }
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
