using System.IO.Hashing;
using System.Runtime.InteropServices;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Roads.Formats;

/// <summary>Reads a layer of roads, railways or streams. Only the geometry is required.</summary>
internal sealed class LineLayer(HeadedTable table, LayerKind kind, LinkSource file, RoadFields mapped)
{
    private static readonly WordSet No = new("no|nei|false|f|n|0|nan|none|b");

    private readonly Dictionary<string, (RoadClass Class, LinkTraits Traits)?> classes = [];

    private Vocabulary<RoadClass?> OwnClasses =>
        field ??= mapped.Classes.Aggregate(new Vocabulary<RoadClass?>(), (words, own) =>
            words.With(own.Value, own.Key)
        );

    // Streams never ask for them, and so list no columns as used.
    private FieldPlaces Fields => field ??= new(Use, mapped);

    public void Read()
    {
        var source = file.Source;
        var subject = kind switch
        {
            LayerKind.Streams => "streams",
            LayerKind.Railways => "railway network",
            _ => "road network",
        };
        source.Format = $"{subject}, {table.Raw.Container}";
        if (kind == LayerKind.LikelyRoads)
        {
            source.Draft.WarnOnce(
                null,
                "its lines join up, and are taken for public roads. If they are not, remove it",
                "linjene henger sammen, og regnes som offentlige veger. Fjern filen hvis de ikke er det"
            );
        }

        var geometry = Array.IndexOf(table.Headers, RawTable.GeometryHeader);
        foreach (var row in table.Records())
        {
            source.Begin(row.Number, "");
            if (Geometries.In(row, geometry) is not { IsLine: true } figure)
            {
                file.WarnOfNoLine();
            }
            else if (kind == LayerKind.Streams)
            {
                figure.Parts.ForEach(part => file.AddWaterway(part, table.Raw.System));
            }
            else if (ClassOf(row) is var (known, traits))
            {
                var link = LinkOf(row, known, traits, isWhole: figure.Parts.Count == 1);
                var road = NameOf(row);
                figure.Parts.ForEach(part => file.Add(link, road, part, table.Raw.System));
            }
        }
    }

    private static bool IsMissing(ReadOnlySpan<char> cell) =>
        cell.IsEmpty || cell is "nan" or "None" || (cell[0] is not (>= '0' and <= '9') && UserText.IsUnknown(cell));

    private static bool IsYes(ReadOnlySpan<char> cell) => !IsMissing(cell) && !No.Has(cell);

    /// <summary>
    /// A line that was merged from several ways lists their values: as "['a', 'b']", as a JSON array, or as GDAL's
    /// "(2:a,b)".
    /// </summary>
    private static string[] PartsOf(ReadOnlySpan<char> cell) =>
        (cell is ['(', ..] ? cell[(cell.IndexOf(':') + 1)..] : cell)
            .ToString()
            .Split(['[', ']', ')', '\'', '"', ',', ' '], StringSplitOptions.RemoveEmptyEntries);

    private static bool IsAnyYes(ReadOnlySpan<char> cell) =>
        IsYes(cell) && PartsOf(cell).Any(part => IsYes(part) && !RoadWords.StaysOnGround(part));

    private static LinkEnd EndAt(ReadOnlySpan<char> node)
    {
        var isNumber = long.TryParse(node, CultureInfo.InvariantCulture, out var id);
        return new(isNumber ? id : unchecked((long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(node))));
    }

    private int Use(string meaning, string? own, string usual)
    {
        var index = table.IndexOf(own is null ? usual : $"{own}|{usual}");
        if (index >= 0)
        {
            file.Source.Columns.Add(new ColumnUse(table.Headers[index], meaning));
        }

        return index;
    }

    private RoadLink LinkOf(Rows row, RoadClass known, LinkTraits traits, bool isWhole)
    {
        var hasNodes = isWhole && !IsMissing(row[Fields.FromNode]) && !IsMissing(row[Fields.ToNode]);
        traits |= hasNodes ? LinkTraits.Undirected : LinkTraits.Unnoded;
        traits |= LevelOf(row);
        traits |= IsYes(row[Fields.OneWay]) || known == RoadClass.Motorway ? LinkTraits.OneWay : 0;
        traits |= IsBarred(row) ? LinkTraits.Barred : 0;
        var isRoundabout =
            RoadWords.Roundabouts.Has(row[Fields.Junction]) || RoadWords.Roundabouts.Has(row[Fields.Type]);
        return new()
        {
            Class = known,
            Traits = traits | (isRoundabout ? LinkTraits.Roundabout : 0),
            LengthM = isWhole ? (float)(Numeral.Parse(row[Fields.Length]) ?? 0) : 0,
            Start = hasNodes ? EndAt(row[Fields.FromNode]) : LinkEnd.Unknown,
            End = hasNodes ? EndAt(row[Fields.ToNode]) : LinkEnd.Unknown,
        };
    }

    /// <summary>A merged line is marked if any of its ways is, and mostly lies on the ground.</summary>
    private LinkTraits LevelOf(Rows row)
    {
        var level = IsAnyYes(row[Fields.Bridge]) ? LinkTraits.Bridge : LinkTraits.None;
        level |= IsAnyYes(row[Fields.Tunnel]) ? LinkTraits.Tunnel : 0;
        int[] lists = level == LinkTraits.None ? [] : [Fields.Ways, Fields.Bridge, Fields.Tunnel];
        if (!Array.Exists(lists, index => PartsOf(row[index]).Length > 1))
        {
            return level;
        }

        return level.HasFlag(LinkTraits.Bridge) ? LinkTraits.PartlyBridge : LinkTraits.None;
    }

    private bool IsBarred(Rows row)
    {
        var deciding = Fields.Access.FirstOrDefault(index => !IsMissing(row[index]), -1);
        return Array.Exists(PartsOf(row[deciding]), RoadWords.Bars);
    }

    /// <summary>NVDB numbers each category of road by itself.</summary>
    private string NameOf(Rows row)
    {
        var number = row[Fields.Number];
        var isCategorised = row[Fields.Class] is [>= 'A' and <= 'Z'] && number is [>= '0' and <= '9', ..];
        return IsMissing(number) ? "" : string.Concat(isCategorised ? row[Fields.Class] : "", number);
    }

    /// <summary>Null for a line that is no way in use.</summary>
    private (RoadClass, LinkTraits)? ClassOf(Rows row)
    {
        if (kind == LayerKind.Railways)
        {
            return (RoadClass.Rail, LinkTraits.None);
        }

        if (RoadWords.LinkTypes.Find(row[Fields.Type]) is (RoadClass.Path or RoadClass.Ferry) and { } type)
        {
            return (type, LinkTraits.None);
        }

        var word = row[Fields.Class];
        if (!classes.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word, out var known))
        {
            known = classes[word.ToString()] = Merged(word.ToString());
        }

        return known;
    }

    /// <summary>A merged line has the class of its busiest part, but is no detour if any part is not.</summary>
    private (RoadClass, LinkTraits)? Merged(string cell)
    {
        var words = PartsOf(cell);
        var isOneWord = Known(cell) is not null;
        var isList =
            !isOneWord && words.All(word => RoadWords.Highways.Find(word) is not null || RoadWords.NotWays.Has(word));
        RoadClass?[] parts =
            words.Length > 0 && (isList || cell[0] == '[') ? [.. words.Select(Meaning)] : [Meaning(cell)];
        if (parts.Min() is not { } busiest)
        {
            return null;
        }

        var traits = parts.Any(part => part is not <= RoadClass.Unclassed) ? LinkTraits.Barred : LinkTraits.None;
        traits |= parts.Any(part => part is not <= RoadClass.Track) ? LinkTraits.Severed : 0;
        return (busiest, parts.Length > 1 ? traits : LinkTraits.None);
    }

    private RoadClass? Known(string word) => OwnClasses.Find(word) ?? RoadWords.Any.Find(word);

    private RoadClass? Meaning(string word)
    {
        if (Known(word) is { } known)
        {
            return known;
        }

        // In a layer of all OpenStreetMap's lines, those that are no highway are fences, streams and the like.
        var isOtherLine =
            word.Length == 0
            && Fields.Class >= 0
            && table.Headers[Fields.Class] == "highway"
            && table.IndexOf("waterway|barrier") >= 0;
        if (isOtherLine || RoadWords.NotWays.Has(word))
        {
            return null;
        }

        if (!IsMissing(word))
        {
            file.Source.Draft.WarnOnce(
                null,
                $"the class '{UserText.Shorten(word)}' is not known, and is taken for "
                    + $"a public road: name it in roads.fields.classes",
                $"vegklassen «{UserText.Shorten(word)}» er ukjent, og regnes som offentlig "
                    + $"veg: oppgi den i innstillingen roads.fields.classes"
            );
        }

        return RoadClass.Unclassed;
    }

    /// <summary>The places of the columns, or -1.</summary>
    /// <param name="use">Finds a column from what it means, its mapped heading and its usual ones.</param>
    private sealed class FieldPlaces(Func<string, string?, string, int> use, RoadFields mapped)
    {
        public int Class { get; } =
            use("road_class", mapped.Class, "highway|vegkategori|vegkat|road_class|roadclass|fclass|class");
        public int Type { get; } = use("road_class", null, "typeveg");
        public int Number { get; } = use("road", mapped.Number, "ref|vegnummer|vegnr|road_number|route|road|name");
        public int FromNode { get; } = use("from node", mapped.FromNode, "fromnode|startnode|fnode|u|source");
        public int ToNode { get; } = use("to node", mapped.ToNode, "tonode|sluttnode|endnode|tnode|v|target");
        public int Length { get; } = use("length", null, "length_m|length|lengde");
        public int OneWay { get; } = use("one way", null, "oneway");
        public int Bridge { get; } = use("bridge", null, "bridge|isbridge");
        public int Tunnel { get; } = use("tunnel", null, "tunnel|istunnel");
        public int[] Access { get; } = Array.ConvertAll(RoadWords.AccessKeys, key => use("access", null, key));
        public int Ways { get; } = use("merged ways", null, "osmid");
        public int Junction { get; } = use("roundabout", null, "junction");
    }
}
