using Google.Protobuf;

namespace RiskPipeline.Ingest.Roads.Osm;

/// <summary>One block of a PBF file: its strings, and its groups of nodes and ways.</summary>
internal sealed class OsmBlock(ProtoField block)
{
    private const int PlainNode = 1;
    private const int DenseNodes = 2;
    private const int Way = 3;

    // OpenStreetMap allows a way 2,000 nodes, and its programs put 8,000 in a group.
    private const int MostInWay = 50_000;
    private const int MostInGroup = 2_000_000;

    private readonly ILookup<int, ProtoField> parts = block.Fields().ToLookup(field => field.Number);

    private string[] Strings => field ??= [.. parts[1].Last().Fields().Select(entry => entry.Text)];

    private IEnumerable<ProtoField> Items => parts[2].SelectMany(group => group.Fields());

    /// <summary>Returns whether the block also holds nodes.</summary>
    public bool ReadWays(Action<OsmWay> take)
    {
        var hasNodes = false;
        foreach (var item in Items)
        {
            hasNodes |= item.Number is PlainNode or DenseNodes;
            if (item.Number == Way)
            {
                take(WayOf(item.ByNumber()));
            }
        }

        return hasNodes;
    }

    /// <summary>Returns how many there were.</summary>
    public int ReadNodes(Action<long, RoadVertex> take)
    {
        var granularity = parts[17].LastOrDefault()?.Whole ?? 100;
        var latOffset = parts[19].LastOrDefault()?.Whole ?? 0;
        var lonOffset = parts[20].LastOrDefault()?.Whole ?? 0;
        var count = 0;
        foreach (var item in Items.Where(item => item.Number <= DenseNodes))
        {
            // Both kinds have the id in field 1, the latitude in 8 and the longitude in 9.
            var fields = item.ByNumber();
            List<long> Values(int number) =>
                item.Number == PlainNode ? [fields[number].Signed] : Deltas(fields, number, MostInGroup);

            var ids = Values(1);
            var norths = Values(8).ConvertAll(lat => Units(latOffset + (granularity * lat), 90));
            var easts = Values(9).ConvertAll(lon => Units(lonOffset + (granularity * lon), 180));
            for (var i = 0; i < ids.Count; i++)
            {
                take(ids[i], new(norths[i], easts[i]));
            }

            count += ids.Count;
        }

        return count;
    }

    /// <summary>A packed list, which is left out where it is empty.</summary>
    private static CodedInputStream Open(Dictionary<int, ProtoField> fields, int number) =>
        (fields.GetValueOrDefault(number)?.Bytes ?? ByteString.Empty).CreateCodedInput();

    private static List<long> Deltas(Dictionary<int, ProtoField> fields, int number, int most)
    {
        List<long> values = [];
        using var input = Open(fields, number);
        for (var value = 0L; !input.IsAtEnd; values.Add(value))
        {
            value +=
                values.Count < most
                    ? input.ReadSInt64()
                    : throw new InvalidDataException($"it has a way or a group of more than {most} nodes");
        }

        return values;
    }

    private static int Units(long billionthsOfDegree, int mostDegrees) =>
        Math.Abs(billionthsOfDegree / 100) <= mostDegrees * RoadVertex.PerDegree
            ? (int)(billionthsOfDegree / 100)
            : throw new InvalidDataException("it is damaged: a node is nowhere on earth");

    private OsmWay WayOf(Dictionary<int, ProtoField> fields)
    {
        var way = new OsmWay(fields[1].Whole, Deltas(fields, 8, MostInWay));
        using var keys = Open(fields, 2);
        using var values = Open(fields, 3);
        while (!keys.IsAtEnd)
        {
            way.Tags[Strings[keys.ReadInt32()]] = Strings[values.ReadInt32()];
        }

        return way;
    }
}
