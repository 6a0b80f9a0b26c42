using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Roads.Osm;

/// <summary>A waterway tagged <c>tunnel=culvert</c>. It is stored with its file's lines.</summary>
internal sealed record OsmCulvert(string Id, int Row, Dictionary<string, string> Tags)
{
    /// <summary>How many its barrel has in the file. With none, it has no place.</summary>
    public int Vertices { get; set; }

    /// <summary>Under the busiest line that it crosses, or else its middle.</summary>
    public RoadVertex Place { get; set; }

    public double LengthM { get; set; }

    public double BearingDeg { get; set; }

    /// <summary>The busiest line that it crosses.</summary>
    public CrossedRoad? Under { get; set; }

    public void NoteBarrel(ReadOnlySpan<RoadVertex> barrel)
    {
        Vertices = barrel.Length;
        Place = barrel[0].Towards(barrel[^1], 0.5);
        LengthM = Math.Round(LocalPlane.LengthM(barrel), 1);
        BearingDeg = Math.Round((new LocalPlane(Place).BearingDeg(barrel[0], barrel[^1]) + 360) % 360, 1);
    }

    public void NoteRoad(ReadOnlySpan<RoadVertex> barrel, MapLine road)
    {
        var isBusier = Under is null || road.Link.Rank < Under.Rank;
        for (var i = 1; isBusier && i < barrel.Length; i++)
        {
            if (LocalPlane.Crossings(road.Link.Vertices.Span, barrel[i - 1], barrel[i]) is [var first, ..])
            {
                Place = road.Link.At(first);
                Under = new(road.Link.Rank, road.Link.Class == RoadClass.Rail, RoadNames.Plain(road.Name));
                return;
            }
        }
    }

    /// <summary>Hands it on as a row of the inventory.</summary>
    public void Submit(Source source)
    {
        var draft = source.Draft;
        draft.Begin(Row, Id);
        ReadTags(draft);
        if (Vertices > 0)
        {
            draft.Set(CoreColumns.Lat, Place.Lat);
            draft.Set(CoreColumns.Lon, Place.Lon);
            draft.Set(PlaceColumns.BearingDeg, BearingDeg, Origin.Derived);
        }

        if (!draft.Mentions(CoreColumns.LengthM) && CoreColumns.LengthM.Possible.Contains(LengthM))
        {
            draft.Set(CoreColumns.LengthM, LengthM, Origin.Derived);
        }

        if (Under is not null)
        {
            draft.Set(CoreColumns.Network, (int)(Under.IsRail ? Network.Rail : Network.Road), Origin.Derived);
        }

        if (Under is { Road: [_, ..] route })
        {
            draft.Set(CoreColumns.Route, route);
        }

        source.Submit(new RowFacts { Role = Role.Culvert });
    }

    private void ReadTags(Draft draft)
    {
        // Without a unit, OpenStreetMap means millimetres for a diameter, and metres for the rest.
        ReadSize(draft, "diameter", CoreColumns.DiameterM, Units.Millimetre);
        ReadSize(draft, "height", CoreColumns.HeightM, Units.Metre);

        // A width with no height may be the stream's, and would be taken for a pipe that large.
        if (draft.Mentions(CoreColumns.HeightM))
        {
            ReadSize(draft, "width", CoreColumns.WidthM, Units.Metre);
        }

        ReadSize(draft, "length", CoreColumns.LengthM, Units.Metre);
        ReadWord(draft, "culvert", CoreColumns.Shape);
        ReadWord(draft, "material", CoreColumns.Material);
        if (Tags["waterway"] is "stream" or "river")
        {
            draft.Set(PlaceColumns.Watercourse, 1);
        }
    }

    private void ReadSize(Draft draft, string key, Column column, Unit usual)
    {
        if (Tags.GetValueOrDefault(key) is { Length: > 0 } text)
        {
            var withUnit = char.IsAsciiDigit(text[^1]) ? $"{text} {usual.Symbol}" : text;
            new NumberReader(column, new TableConventions(DecimalMark.Point), null).Read(withUnit, false, draft);
        }
    }

    /// <summary>Mappers use many other words, which say nothing wrong of the culvert.</summary>
    private void ReadWord(Draft draft, string key, Column column)
    {
        if (column.IndexOf(Tags.GetValueOrDefault(key, "")) is { } index)
        {
            draft.Set(column, index);
        }
    }
}

internal sealed record CrossedRoad(int Rank, bool IsRail, string Road);
