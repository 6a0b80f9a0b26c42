using System.Xml;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Spellings;

namespace RiskPipeline.Ingest.Nvdb;

/// <summary>NVDB objects as GML, one feature at a time: deliveries, the catalogue's schema and field surveys.</summary>
internal sealed partial class NvdbGml(BoundedXml xml, InputFile file, Intake intake)
{
    private const int MostNames = 10_000;

    private static readonly Vocabulary<int?> Features = new Vocabulary<int?>()
        .With(NvdbTypes.Culvert, "StikkrenneKulvert|StikkrenneKulvert_79|Stikkrenne|Kulvert")
        .With(NvdbTypes.Bridge, "Bru|Bru_60")
        .With(NvdbTypes.Traffic, "Trafikkmengde|Trafikkmengde_540")
        .With(NvdbTypes.Damage, "TilstandSkadePunkt|TilstandSkadePunkt_761")
        .With(NvdbTypes.Grade, "TilstandsgradStikkrenneKulvert|TilstandsgradStikkrenn_878");

    private readonly Dictionary<string, NvdbField?> fields = [];
    private readonly XmlReader node = xml.Node;

    /// <summary>Null once the file is read, and otherwise why it was not recognised.</summary>
    public static Phrase? Read(InputFile file, Intake intake)
    {
        var head = file.HeadText ?? "";
        bool Has(string text) => head.Contains(text, StringComparison.Ordinal);
        if (!Has("opengis.net/gml") && !Has("StikkrenneKulvert"))
        {
            return new Phrase("it is XML or HTML, but not GML", "filen er XML eller HTML, men ikke GML");
        }

        if (Has("<!DOCTYPE"))
        {
            throw new InvalidDataException("it has a DTD (<!DOCTYPE), which is never read: remove it");
        }

        using var xml = new BoundedXml(file);
        return new NvdbGml(xml, file, intake).ReadFeatures();
    }

    /// <summary>The object's number in "Trafikk.gml#vegvesen.no.nvdb.90353974_0". Any other id stays whole.</summary>
    private static string IdIn(string reference)
    {
        var id = reference[(reference.LastIndexOf('#') + 1)..];
        return NvdbId().Match(id) is { Success: true } match ? match.Groups[1].Value : id;
    }

    [GeneratedRegex(@"nvdb\.(?:[a-z]+\.)?([0-9]+)(?:_[0-9]+)?$")]
    private static partial Regex NvdbId();

    [GeneratedRegex("_([0-9]{4,5})$")]
    private static partial Regex PropertyId();

    private Phrase? ReadFeatures()
    {
        NvdbReader? reader = null;
        var count = 0;
        var system = "";
        foreach (var element in xml.Elements())
        {
            system = element["srsName"] ?? system;
            if (Features.Find(element.LocalName) is { } type)
            {
                reader ??= NvdbReader.Begin(file, type, "GML", intake);
                var item = ReadFeature(new NvdbObject(++count) { MayBeNamedByParent = true }, reader);
                item.Set(NvdbField.Type, $"{type}");
                item.Set(NvdbField.Srid, system);
                reader.Read(item);
            }
        }

        reader?.Source.ReportUnused();
        return reader is null
            ? new Phrase(
                "it is GML with no Stikkrenne/Kulvert features, and no bridges, traffic or condition",
                "filen er GML uten Stikkrenne/Kulvert-objekter, og uten bruer, trafikk eller tilstand"
            )
            : null;
    }

    private NvdbObject ReadFeature(NvdbObject item, NvdbReader reader)
    {
        var gmlId = node["id", "http://www.opengis.net/gml/3.2"]
            ?? node["id", "http://www.opengis.net/gml"]
            ?? node["fid"];
        var geometry = new GmlGeometry();
        List<string> children = [];
        var name = "";
        var depth = node.Depth;
        var isEmpty = node.IsEmptyElement;
        while (!isEmpty && xml.ReadBelow(depth))
        {
            if (node.NodeType == XmlNodeType.Element)
            {
                name = node.LocalName;
                geometry.Enter(name, node.HasAttributes ? node["srsDimension"] : null);
                if (
                    name is "Vegreferanse" or "Vegsystemreferanse" or "LineærPosisjonPunkt" or "LineærPosisjonStrekning"
                )
                {
                    item.Stretches.Add(new NvdbObject(item.Row));
                }

                ReadAttributes(name, item, children);
            }
            else if (node.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                ReadValue(name, item, geometry, reader);
            }
        }

        geometry.SetOn(item);
        item.Set(NvdbField.Id, IdIn(gmlId ?? ""));
        children.ForEach(child => intake.Orphans.Link(child, item[NvdbField.Id]));
        return item;
    }

    private void ReadAttributes(string name, NvdbObject item, List<string> children)
    {
        if (!node.HasAttributes)
        {
            return;
        }

        item.Set(NvdbField.Srid, node["srsName"]);
        if (node["href", "http://www.w3.org/1999/xlink"] is not { } link)
        {
            return;
        }

        var linked = name.StartsWith("assosiert", StringComparison.Ordinal)
            ? Features.Find(name.AsSpan("assosiert".Length))
            : null;
        if (name == "nettverkselement")
        {
            item.Set(NvdbField.Sequence, link.AsSpan(link.LastIndexOf('.') + 1));
        }
        else if (linked == NvdbTypes.Culvert)
        {
            item.Set(NvdbField.Parents, IdIn(link));
        }
        else if (linked is NvdbTypes.Damage or NvdbTypes.Grade)
        {
            children.Add(IdIn(link));
        }
    }

    private void ReadValue(string name, NvdbObject item, GmlGeometry geometry, NvdbReader reader)
    {
        var text = node.Value;
        if (text.Length > intake.Settings.MaxFieldChars)
        {
            throw Limits.FieldTooLong(item.Row, intake.Settings.MaxFieldChars);
        }

        var field = FieldOf(name, reader);
        if (GmlGeometry.HoldsCoordinates(name))
        {
            geometry.Add(name, text);
        }
        else if (name == "prosesshistorie")
        {
            geometry.FollowsRoad = text.Contains("Generert fra lineære", StringComparison.Ordinal);
        }
        else if (field is not null)
        {
            item.Set(field, text, isNumber: true);
        }
    }

    private NvdbField? FieldOf(string name, NvdbReader reader)
    {
        if (fields.TryGetValue(name, out var field))
        {
            return field;
        }

        field = PropertyId().Match(name) is { Success: true } match
            ? NvdbField.ById(int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture))
            : NvdbField.ByName(GmlGeometry.HoldsCoordinates(name) ? "geometri" : name);
        reader.Note(name, field);
        if (fields.Count < MostNames)
        {
            fields[name] = field;
        }

        return field;
    }
}
