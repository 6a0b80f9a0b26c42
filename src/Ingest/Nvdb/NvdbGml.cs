using System.Text;
using System.Xml;
using RiskPipeline.Contracts.Settings;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Spellings;

namespace RiskPipeline.Ingest.Nvdb;

/// <summary>NVDB culverts as GML, one feature at a time.</summary>
internal sealed class NvdbGml(XmlReader xml, InputSettings settings)
{
    private static readonly Vocabulary<int?> Feature = new Vocabulary<int?>()
        .With(NvdbTypes.Culvert, "StikkrenneKulvert")
        .With(NvdbTypes.Bridge, "Bru");

    private readonly Dictionary<string, NvdbField?> fields = [];
    private readonly StringBuilder text = new();
    private readonly char[] chunk = new char[4096];

    /// <summary>Null once the file is read, and otherwise why it was not recognised.</summary>
    public static string? Read(InputFile file, Intake intake)
    {
        if (
            file.HeadText is not { } head
            || !(
                head.Contains("opengis.net/gml", StringComparison.Ordinal)
                || head.Contains("StikkrenneKulvert", StringComparison.Ordinal)
            )
        )
        {
            return "it is XML or HTML, but not GML";
        }

        if (head.Contains("<!DOCTYPE", StringComparison.Ordinal))
        {
            throw new InvalidDataException("it has a DTD (<!DOCTYPE), which is never read: remove it");
        }

        using var stream = file.OpenText();
        using var xml = XmlReader.Create(
            stream,
            new XmlReaderSettings
            {
                DtdProcessing = DtdProcessing.Prohibit,
                XmlResolver = null,
                IgnoreWhitespace = true,
                IgnoreComments = true,
            }
        );
        return new NvdbGml(xml, intake.Settings).ReadFeatures(file, intake);
    }

    private string? ReadFeatures(InputFile file, Intake intake)
    {
        (Source Source, NvdbReader Reader)? open = null;
        var (count, srs) = (0, "");
        while (Next())
        {
            srs = xml.NodeType == XmlNodeType.Element ? xml.GetAttribute("srsName") ?? srs : srs;
            if (xml.NodeType == XmlNodeType.Element && Feature.Find(xml.LocalName) is { } type)
            {
                if (open is null && intake.Begin(file.Name, file) is var source)
                {
                    open = (source, new NvdbReader(source, type, "GML"));
                }

                var item = ReadFeature(++count, open!.Value.Reader);
                item.Set(NvdbField.Type, $"{type}");
                item.Set(NvdbField.Srid, srs);
                open.Value.Reader.Read(item);
            }
        }

        open?.Source.ReportUnused();
        return open is null ? "it is GML with no Stikkrenne/Kulvert features" : null;
    }

    private NvdbObject ReadFeature(int number, NvdbReader reader)
    {
        var (item, depth, name, dimension) = (new NvdbObject(number), xml.Depth, "", 2);
        var isEmpty = xml.IsEmptyElement;
        while (!isEmpty && Next() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                name = xml.LocalName;
                if (xml.HasAttributes)
                {
                    item.Set(NvdbField.Srid, xml.GetAttribute("srsName"));
                    dimension = xml.GetAttribute("srsDimension") switch
                    {
                        "3" => 3,
                        "2" => 2,
                        _ => dimension,
                    };
                    if (
                        name == "nettverkselement"
                        && xml.GetAttribute("href", "http://www.w3.org/1999/xlink") is { } link
                    )
                    {
                        item.Set(NvdbField.Sequence, link.AsSpan(link.LastIndexOf('.') + 1));
                    }
                }
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                ReadValue(item, name, dimension, reader);
            }
        }

        return item;
    }

    private void ReadValue(NvdbObject item, string name, int dimension, NvdbReader reader)
    {
        if (!fields.TryGetValue(name, out var field))
        {
            fields[name] = field = name is "pos" or "posList" ? NvdbField.Geometry : NvdbFields.ByName(name);
            reader.Note(name, field);
        }

        text.Clear();
        while (xml.ReadValueChunk(chunk, 0, chunk.Length) is var read and > 0)
        {
            _ =
                text.Append(chunk, 0, read).Length <= settings.MaxFieldChars
                    ? text
                    : throw Limits.FieldTooLong(item.Row, settings.MaxFieldChars);
        }

        if (name is "pos" or "posList")
        {
            var numbers = text.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            item.Set(
                NvdbField.Geometry,
                $"{(name == "pos" ? "POINT" : "LINESTRING")} ({string.Join(',', numbers.Chunk(name == "pos" ? 4 : dimension).Select(point => string.Join(' ', point)))})"
            );
        }
        else if (field is { } known)
        {
            item.Set(known, text.ToString(), isNumber: true);
        }
    }

    private bool Next() =>
        xml.Read() && (xml.Depth <= settings.MaxNesting ? true : throw Limits.TooDeep(settings.MaxNesting));
}
