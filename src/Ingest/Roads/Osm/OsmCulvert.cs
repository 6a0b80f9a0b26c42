using System.Globalization;
using RiskPipeline.Compute.Roads.Crossings;
using RiskPipeline.Compute.Roads.Lines;
using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Roads;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Ingest.Roads.Osm;

/// <summary>A waterway tagged <c>tunnel=culvert</c>.</summary>
internal sealed class OsmCulvert(long id, Dictionary<string, string> tags, Source source, int row)
{
    public string Id => id.ToString(CultureInfo.InvariantCulture);

    /// <summary>Empty where the file lacks its nodes.</summary>
    public ReadOnlyMemory<RoadVertex> Barrel { get; set; }

    /// <summary>
    /// Hands it on as a row of the inventory, and returns the lines that it passes under, the busiest first.
    /// </summary>
    public Placement? Submit(RoadNetwork network)
    {
        var crossed = WaterCrossings.Of(network, Barrel.Span).OrderBy(near => Rank(network.Links[near.Line])).ToList();
        var draft = source.Draft;
        draft.Begin(row, Id);
        ReadTags(draft);
        if (Barrel.Length > 1)
        {
            var place = crossed is [var first, ..]
                ? network.Links[first.Line].At(first.Foot)
                : Barrel.Span[0].Towards(Barrel.Span[^1], 0.5);
            ReadLine(draft, place);
        }

        if (crossed is [var busiest, ..] && network.Links[busiest.Line] is var link)
        {
            var carries = link.Class == RoadClass.Rail ? Network.Rail : Network.Road;
            draft.Set(CoreColumns.Network, (int)carries, Origin.Derived);
            if (network.Names[link.Road] is { } route)
            {
                draft.Set(CoreColumns.Route, route);
            }
        }

        source.Submit(new RowFacts { Role = Role.Culvert });
        return crossed.Count == 0 ? null : new(crossed[0], [.. crossed.Skip(1).Select(near => near.Line)]);
    }

    /// <summary>A railway ranks with the main roads, and a road that is open to all before one that is not.</summary>
    private static (bool IsMinor, RoadClass Class) Rank(RoadLink link) =>
        link.Class == RoadClass.Rail ? (false, RoadClass.Primary) : (!link.IsPublic, link.Class);

    private void ReadLine(Draft draft, RoadVertex place)
    {
        draft.Set(CoreColumns.Lat, place.Lat);
        draft.Set(CoreColumns.Lon, place.Lon);
        var line = Barrel.Span;
        var lengthM = Math.Round(LocalPlane.LengthM(line), 1);
        if (!draft.Mentions(CoreColumns.LengthM) && CoreColumns.LengthM.Possible.Contains(lengthM))
        {
            draft.Set(CoreColumns.LengthM, lengthM, Origin.Derived);
        }

        var bearingDeg = new LocalPlane(place).BearingDeg(line[0], line[^1]);
        draft.Set(PlaceColumns.BearingDeg, Math.Round((bearingDeg + 360) % 360, 1), Origin.Derived);
    }

    private void ReadTags(Draft draft)
    {
        // Without a unit, OpenStreetMap means millimetres for a diameter, and metres for the rest.
        ReadSize(draft, "diameter", CoreColumns.DiameterM, Units.Millimetre);
        ReadSize(draft, "width", CoreColumns.WidthM, Units.Metre);
        ReadSize(draft, "height", CoreColumns.HeightM, Units.Metre);
        ReadSize(draft, "length", CoreColumns.LengthM, Units.Metre);
        ReadWord(draft, "culvert", CoreColumns.Shape);
        ReadWord(draft, "material", CoreColumns.Material);
        if (tags["waterway"] is "stream" or "river")
        {
            draft.Set(PlaceColumns.Watercourse, 1);
        }
    }

    private void ReadSize(Draft draft, string key, Column column, Unit usual)
    {
        if (tags.GetValueOrDefault(key) is { Length: > 0 } text)
        {
            var withUnit = char.IsAsciiDigit(text[^1]) ? $"{text} {usual.Symbol}" : text;
            new NumberReader(column, new TableConventions(DecimalMark.Point), null).Read(withUnit, false, draft);
        }
    }

    /// <summary>Mappers use many other words, which say nothing wrong of the culvert.</summary>
    private void ReadWord(Draft draft, string key, Column column)
    {
        var index = column.Words.ToList().IndexOf(tags.GetValueOrDefault(key, ""));
        if (index >= 0)
        {
            draft.Set(column, index);
        }
    }
}
