using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Roads.Formats;

/// <summary>One link of NVDB's road network as any of its forms gives it, still in their words.</summary>
internal sealed class NvdbLink
{
    private static readonly Vocabulary<Level?> Levels = new Vocabulary<Level?>()
        .With(Level.Whole, "VTKB|vegtrase og kjørebane|vegtrasé og kjørebane")
        .With(Level.CentreLine, "VT|vegtrase|vegtrasé")
        .With(Level.Carriageway, "KB|kjørebane")
        .With(Level.Lane, "KF|kjørefelt");

    // Of the 2017 codes, G and H are foot and cycle ways, S is a ferry, and T and W are temporary but open.
    private static readonly Vocabulary<bool?> InUse = new Vocabulary<bool?>()
        .With(true, "V|G|H|S|T|W|eksisterende")
        .With(false, "A|B|E|F|M|P|Q|X|planlagt|under bygging|fiktiv");

    private static readonly Vocabulary<LinkTraits> Media = new Vocabulary<LinkTraits>()
        .With(LinkTraits.Bridge, "L|i luft")
        .With(LinkTraits.Tunnel, "U|B|J|W|under terrenget|i bygning|i bygning/bygningsmessig anlegg|under sjøbunnen");

    // What follows from a word that is not known.
    private static readonly Phrase WholeRoad = new("it is taken for the whole road", "lenken regnes som hele vegen");
    private static readonly Phrase TakenInUse = new("the link is taken to be in use", "lenken regnes som i bruk");
    private static readonly Phrase NoDetour = new(
        "no public detour uses it",
        "ingen offentlig omkjøring bruker lenken"
    );

    private enum Level
    {
        Whole,
        CentreLine,
        Carriageway,
        Lane,
    }

    public string Type { get; set; } = "";

    public string Detail { get; set; } = "";

    public string Category { get; set; } = "";

    public string Number { get; set; } = "";

    public string Phase { get; set; } = "";

    public string Medium { get; set; } = "";

    public string EndDate { get; set; } = "";

    public string Sequence { get; set; } = "";

    /// <summary>Lane numbers, of which the odd follow the line and the even oppose it.</summary>
    public string Lanes { get; set; } = "";

    public LinkEnd Start { get; set; } = LinkEnd.Unknown;

    public LinkEnd End { get; set; } = LinkEnd.Unknown;

    public List<Vertex> Points { get; set; } = [];

    public DeclaredSystem? System { get; set; }

    /// <summary>NVDB is Norway's, where the northing or latitude is the larger number, whichever comes first.</summary>
    public static Vertex EastFirst(Vertex point) => point.X > point.Y ? new(point.Y, point.X, point.Z) : point;

    public void AddTo(LinkSource file)
    {
        var level = Known(Levels, Detail, "detaljnivå", WholeRoad, file);
        var isInUse = Known(InUse, Phase, "fase", TakenInUse, file) ?? true;
        var hasEnded = EndDate.Length > 0 && !EndDate.StartsWith("9999", StringComparison.Ordinal);
        if (level == Level.Lane || !isInUse || hasEnded || RoadWords.NotWays.Has(Type))
        {
            return;
        }

        var link = new RoadLink
        {
            Class = ClassIn(file),
            Traits = TraitsAt(level),
            Sequence = long.TryParse(Sequence, CultureInfo.InvariantCulture, out var sequence) ? sequence : 0,
            Start = Start,
            End = End,
        };
        file.Add(link, Number.Length > 0 ? Category + Number : "", Points.ConvertAll(EastFirst), System);
    }

    private static T? Known<T>(Vocabulary<T?> words, string word, string name, Phrase otherwise, LinkSource file)
        where T : struct
    {
        var meaning = word.Length == 0 ? null : words.Find(word);
        if (meaning is null && word.Length > 0 && file.Source.Draft.IsFirstTime(null, name + word))
        {
            file.Source.Draft.WarnOnce(
                null,
                $"the {name} '{UserText.Shorten(word)}' is not known, so {otherwise}",
                $"{name} «{UserText.Shorten(word)}» er ukjent, så {otherwise}"
            );
        }

        return meaning;
    }

    private RoadClass ClassIn(LinkSource file)
    {
        var type = Known(RoadWords.LinkTypes, Type, "typeVeg", NoDetour, file);
        if (type is RoadClass.Path or RoadClass.Ferry)
        {
            return type.Value;
        }

        if (Category.Length == 0)
        {
            file.Source.Draft.WarnOnce(
                null,
                "some links have no vegkategori, and are taken for public roads",
                "noen lenker mangler vegkategori, og regnes som offentlige veger"
            );
            return RoadClass.Unclassed;
        }

        return Known(RoadWords.Categories, Category, "vegkategori", NoDetour, file) ?? RoadClass.Private;
    }

    private LinkTraits TraitsAt(Level? level)
    {
        var traits = Media.Find(Medium);
        traits |= RoadWords.Roundabouts.Has(Type) ? LinkTraits.Roundabout : 0;
        traits |= Type.Length > 0 && RoadWords.LinkTypes.Find(Type) is null ? LinkTraits.Barred : 0;
        traits |= level == Level.CentreLine ? LinkTraits.CentreLine : 0;
        traits |= level == Level.Carriageway ? LinkTraits.Carriageway | LinkTraits.OneWay : 0;
        return traits | (RunsOneWay() ? LinkTraits.OneWay : 0);
    }

    private bool RunsOneWay()
    {
        var directions = Lanes
            .Split(['#', ' ', ','], StringSplitOptions.RemoveEmptyEntries)
            .Select(lane => lane.TakeWhile(char.IsAsciiDigit).LastOrDefault() % 2);
        return directions.Distinct().Count() == 1;
    }
}
