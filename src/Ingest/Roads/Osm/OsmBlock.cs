namespace RiskPipeline.Ingest.Roads.Osm;

/// <summary>One block of a PBF file: its strings, and its groups of nodes and ways.</summary>
internal sealed class OsmBlock
{
    private const int PlainNode = 1;
    private const int DenseNodes = 2;
    private const int Way = 3;

    // OpenStreetMap allows a way 2,000 nodes, and its programs put 8,000 in a group.
    private const int MostInWay = 50_000;
    private const int MostInGroup = 2_000_000;

    private readonly List<ProtoMessage> groups;
    private readonly ProtoMessage stringTable;
    private readonly long granularity;
    private readonly long latOffset;
    private readonly long lonOffset;

    public OsmBlock(ProtoMessage block)
    {
        var fields = block.Fields().ToLookup(field => field.Number);
        stringTable = fields[1].LastOrDefault().Message;
        groups = [.. fields[2].Select(field => field.Message)];
        granularity = fields[17].Select(field => field.Whole).LastOrDefault(100);
        latOffset = fields[19].LastOrDefault().Whole;
        lonOffset = fields[20].LastOrDefault().Whole;
    }

    private string[] Strings => field ??= [.. stringTable.Fields().Select(entry => entry.Text)];

    /// <summary>Returns whether the block also holds nodes.</summary>
    public bool ReadWays(Action<OsmWay> take)
    {
        var hasNodes = false;
        var way = new OsmWay();
        foreach (var item in groups.SelectMany(group => group.Fields()))
        {
            hasNodes |= item.Number is PlainNode or DenseNodes;
            if (item.Number == Way)
            {
                ReadWay(item.Message, way);
                take(way);
            }
        }

        return hasNodes;
    }

    /// <summary>Returns how many there were.</summary>
    public int ReadNodes(Action<long, RoadVertex> take)
    {
        var count = 0;
        foreach (var item in groups.SelectMany(group => group.Fields()).Where(item => item.Number <= DenseNodes))
        {
            // Both kinds have the id in field 1, the latitude in 8 and the longitude in 9.
            var fields = item
                .Message.Fields()
                .Where(field => field.Number is 1 or 8 or 9)
                .ToDictionary(field => field.Number);
            List<long> Values(int number) =>
                item.Number == PlainNode
                    ? [fields[number].Signed]
                    : AddDeltas([], fields.GetValueOrDefault(number).Message, MostInGroup);

            var ids = Values(1);
            var lats = Values(8);
            var lons = Values(9);
            for (var i = 0; i < ids.Count; i++)
            {
                take(ids[i], new(Units(latOffset, lats[i], 90), Units(lonOffset, lons[i], 180)));
            }

            count += ids.Count;
        }

        return count;
    }

    private static List<long> AddDeltas(List<long> values, ProtoMessage packed, int most)
    {
        using var input = packed.Open();
        for (var value = 0L; !input.IsAtEnd; values.Add(value))
        {
            value +=
                values.Count < most
                    ? input.ReadSInt64()
                    : throw new InvalidDataException($"it has a way or a group of more than {most} nodes");
        }

        return values;
    }

    /// <summary>The file counts in billionths of a degree.</summary>
    private int Units(long offset, long value, int mostDegrees)
    {
        var units = (offset + (granularity * value)) / 100;
        return Math.Abs(units) <= mostDegrees * RoadVertex.PerDegree
            ? (int)units
            : throw new InvalidDataException("it is damaged: a node is nowhere on earth");
    }

    private void ReadWay(ProtoMessage message, OsmWay way)
    {
        way.Clear();
        var keys = default(ProtoMessage);
        var values = default(ProtoMessage);
        foreach (var field in message.Fields())
        {
            switch (field.Number)
            {
                case 1:
                    way.Id = field.Whole;
                    break;
                case 2:
                    keys = field.Message;
                    break;
                case 3:
                    values = field.Message;
                    break;
                case 8:
                    AddDeltas(way.Nodes, field.Message, MostInWay);
                    break;
            }
        }

        using var keyInput = keys.Open();
        using var valueInput = values.Open();
        while (!keyInput.IsAtEnd)
        {
            way.Tags[Strings[keyInput.ReadInt32()]] = Strings[valueInput.ReadInt32()];
        }
    }
}
