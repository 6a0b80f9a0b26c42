using System.Xml;
using RiskPipeline.Ingest.Files;

namespace RiskPipeline.Ingest.Roads.Osm;

/// <summary>OpenStreetMap's XML, as its API, Overpass and its editors write it.</summary>
internal sealed partial class OsmXml(InputFile file) : IOsmFile
{
    public string Format => "OpenStreetMap, XML";

    public RoadBox? Bounds { get; private set; }

    public static bool Fits(string head) => Root().IsMatch(head);

    public void ReadWays(Action<OsmWay> take)
    {
        using var xml = new BoundedXml(file);
        foreach (var element in xml.Elements())
        {
            if (element is { LocalName: "bounds", Depth: 1 })
            {
                Bounds = RoadBox.Of([Place(element, "minlat", "minlon"), Place(element, "maxlat", "maxlon")]);
            }
            else if (element.LocalName == "way" && !IsDeleted(element))
            {
                take(ReadWay(xml));
            }
        }
    }

    public void ReadNodes(Action<long, RoadVertex> take)
    {
        using var xml = new BoundedXml(file);
        foreach (var element in xml.Elements())
        {
            // Overpass may give the positions in the ways' own references.
            var idName = element.LocalName == "node" ? "id" : "ref";
            if (element.LocalName is "node" or "nd" && element["lat"] is not null && element[idName] is not null)
            {
                take(Id(element, idName), Place(element, "lat", "lon"));
            }
        }
    }

    private static OsmWay ReadWay(BoundedXml xml)
    {
        var way = new OsmWay(Id(xml.Node, "id"), []);
        foreach (var part in xml.Descendants())
        {
            if (part.LocalName == "nd")
            {
                way.Nodes.Add(Id(part, "ref"));
            }
            else if (part.LocalName == "tag" && part.GetAttribute("k") is { } key)
            {
                way.Tags[key] = part.GetAttribute("v") ?? "";
            }
        }

        return way;
    }

    private static bool IsDeleted(XmlReader element) =>
        element.GetAttribute("action") == "delete" || element.GetAttribute("visible") == "false";

    private static long Id(XmlReader element, string name) =>
        long.TryParse(element.GetAttribute(name), CultureInfo.InvariantCulture, out var id)
            ? id
            : throw Unreadable(element, name);

    private static RoadVertex Place(XmlReader element, string latName, string lonName)
    {
        double Degrees(string name) =>
            double.TryParse(element[name], NumberStyles.Float, CultureInfo.InvariantCulture, out var degrees)
                ? degrees
                : double.NaN;

        var place = new LatLon(Degrees(latName), Degrees(lonName));
        return place.IsOnEarth ? RoadVertex.At(place.Lat, place.Lon) : throw Unreadable(element, "position");
    }

    private static InvalidDataException Unreadable(XmlReader element, string what) =>
        new($"the {element.LocalName} in line {((IXmlLineInfo)element).LineNumber} has no usable {what}");

    [GeneratedRegex(@"<osm[\s>]")]
    private static partial Regex Root();
}
