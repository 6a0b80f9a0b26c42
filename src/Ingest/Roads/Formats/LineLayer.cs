using System.Globalization;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using RiskPipeline.Compute.Roads.Lines;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Settings;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Roads.Formats;

/// <summary>Reads a layer of roads, railways or streams. Only the geometry is required.</summary>
internal sealed class LineLayer
{
    private static readonly Vocabulary<bool> No = new Vocabulary<bool>().With(true, "no|nei|false|f|n|0|nan|none|b");
    private static readonly Vocabulary<bool> Closed = new Vocabulary<bool>().With(
        true,
        "no|private|agricultural|forestry"
    );

    private readonly HeadedTable table;
    private readonly LayerKind kind;
    private readonly LinkSource file;
    private readonly Vocabulary<RoadClass?> ownClasses = new();
    private readonly Dictionary<string, RoadClass?> classes = [];
    private readonly Fields fields;

    public LineLayer(HeadedTable table, LayerKind kind, LinkSource file, RoadFields mapped)
    {
        this.table = table;
        this.kind = kind;
        this.file = file;
        foreach (var (word, meaning) in mapped.Classes)
        {
            ownClasses.With(meaning, word);
        }

        fields = new()
        {
            Geometry = Array.IndexOf(table.Headers, RawTable.GeometryHeader),
            Class = Use("road_class", mapped.Class, "highway|vegkategori|vegkat|road_class|roadclass|fclass|class"),
            Type = Use("road_class", null, "typeveg"),
            Number = Use("road", mapped.Number, "ref|vegnummer|vegnr|road_number|route|road|name"),
            FromNode = Use("from node", mapped.FromNode, "fromnode|startnode|fnode|u|source"),
            ToNode = Use("to node", mapped.ToNode, "tonode|sluttnode|endnode|tnode|v|target"),
            Length = Use("length", null, "length_m|length|lengde"),
            OneWay = Use("one way", null, "oneway"),
            Bridge = Use("bridge", null, "bridge|isbridge"),
            Tunnel = Use("tunnel", null, "tunnel|istunnel"),
            Access = Use("access", null, "access"),
            Junction = Use("roundabout", null, "junction"),
        };
    }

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
                new Phrase(
                    "its lines join up, and are taken for public roads. If they are not, remove it",
                    "linjene henger sammen, og regnes som offentlige veger. Fjern filen hvis de ikke er det"
                )
            );
        }

        foreach (var row in table.Records())
        {
            source.Begin(row.Number, "");
            if (WellKnownText.Parse(row[fields.Geometry]) is not { IsLine: true } figure)
            {
                file.WarnOfNoLine();
            }
            else if (kind == LayerKind.Streams)
            {
                figure.Parts.ForEach(part => file.AddWaterway(part, table.Raw.System));
            }
            else if (ClassOf(row) is { } known)
            {
                var link = LinkOf(row, known, isWhole: figure.Parts.Count == 1);
                figure.Parts.ForEach(part => file.Add(link, part, table.Raw.System));
            }
        }
    }

    private static bool IsMissing(ReadOnlySpan<char> cell) =>
        cell.IsEmpty || cell is "nan" or "None" || (cell[0] is not (>= '0' and <= '9') && UserText.IsUnknown(cell));

    private static bool IsYes(ReadOnlySpan<char> cell) => !IsMissing(cell) && !No.Find(cell);

    private static LinkEnd EndAt(ReadOnlySpan<char> node)
    {
        var isNumber = long.TryParse(node, CultureInfo.InvariantCulture, out var id);
        return new(isNumber ? id : unchecked((long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(node))));
    }

    private int Use(string meaning, string? mapped, string usual)
    {
        var index = table.IndexOf(mapped is null ? usual : $"{mapped}|{usual}");
        if (index >= 0 && kind != LayerKind.Streams)
        {
            file.Source.Columns.Add(new ColumnUse(table.Headers[index], meaning));
        }

        return index;
    }

    private RoadLink LinkOf(Rows row, RoadClass known, bool isWhole)
    {
        var hasNodes = isWhole && !IsMissing(row[fields.FromNode]) && !IsMissing(row[fields.ToNode]);
        var traits = hasNodes ? LinkTraits.Undirected : LinkTraits.Unnoded;
        traits |= IsYes(row[fields.Bridge]) ? LinkTraits.Bridge : 0;
        traits |= IsYes(row[fields.Tunnel]) ? LinkTraits.Tunnel : 0;
        traits |= IsYes(row[fields.OneWay]) || known == RoadClass.Motorway ? LinkTraits.OneWay : 0;
        traits |= Closed.Find(row[fields.Access]) ? LinkTraits.Barred : 0;
        var isRoundabout =
            RoadWords.Roundabouts.Find(row[fields.Junction]) || RoadWords.Roundabouts.Find(row[fields.Type]);
        return new()
        {
            Class = known,
            Traits = traits | (isRoundabout ? LinkTraits.Roundabout : 0),
            Road = file.Lines.Names.Number(NameOf(row)),
            LengthM = isWhole ? (float)(Numeral.Parse(row[fields.Length]) ?? 0) : 0,
            Start = hasNodes ? EndAt(row[fields.FromNode]) : LinkEnd.Unknown,
            End = hasNodes ? EndAt(row[fields.ToNode]) : LinkEnd.Unknown,
        };
    }

    /// <summary>NVDB numbers each category of road by itself.</summary>
    private string? NameOf(Rows row)
    {
        var number = row[fields.Number];
        var isCategorised = row[fields.Class] is [>= 'A' and <= 'Z'] && number is [>= '0' and <= '9', ..];
        return IsMissing(number) ? null : string.Concat(isCategorised ? row[fields.Class] : "", number);
    }

    /// <summary>Null for a line that is no way in use.</summary>
    private RoadClass? ClassOf(Rows row)
    {
        if (kind == LayerKind.Railways)
        {
            return RoadClass.Rail;
        }

        if (RoadWords.LinkTypes.Find(row[fields.Type]) is (RoadClass.Path or RoadClass.Ferry) and var type)
        {
            return type;
        }

        var word = row[fields.Class];
        if (!classes.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word, out var known))
        {
            known = classes[word.ToString()] = Meaning(word.ToString());
        }

        return known;
    }

    private RoadClass? Meaning(string word)
    {
        // A merged line may list its parts' classes, as in "['residential', 'tertiary']".
        var first = word.StartsWith('[') ? word.Split(',')[0] : word;
        if ((ownClasses.Find(word) ?? RoadWords.Any.Find(first)) is { } known)
        {
            return known;
        }

        // In a layer of all OpenStreetMap's lines, those that are no highway are fences, streams and the like.
        var isOtherLine =
            word.Length == 0
            && fields.Class >= 0
            && table.Headers[fields.Class] == "highway"
            && table.IndexOf("waterway|barrier") >= 0;
        if (isOtherLine || RoadWords.NotWays.Find(word))
        {
            return null;
        }

        if (!IsMissing(word))
        {
            file.Source.Draft.WarnOnce(
                null,
                Say(
                    $"the class '{UserText.Shorten(word)}' is not known, and is taken for "
                        + $"a public road: name it in roads.fields.classes",
                    $"vegklassen «{UserText.Shorten(word)}» er ukjent, og regnes som offentlig "
                        + $"veg: oppgi den i innstillingen roads.fields.classes"
                )
            );
        }

        return RoadClass.Unclassed;
    }

    /// <summary>The places of the columns, or -1.</summary>
    private sealed record Fields
    {
        public required int Geometry { get; init; }
        public required int Class { get; init; }
        public required int Type { get; init; }
        public required int Number { get; init; }
        public required int FromNode { get; init; }
        public required int ToNode { get; init; }
        public required int Length { get; init; }
        public required int OneWay { get; init; }
        public required int Bridge { get; init; }
        public required int Tunnel { get; init; }
        public required int Access { get; init; }
        public required int Junction { get; init; }
    }
}
