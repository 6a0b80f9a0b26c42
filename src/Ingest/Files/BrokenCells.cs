using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml;

namespace RiskPipeline.Ingest.Files;

/// <summary>
/// The cells of a workbook that hold an error such as #REF!, or a formula with no saved result. The workbook library
/// reads both as empty.
/// </summary>
internal static partial class BrokenCells
{
    private const int MostKept = 1_000_000;

    public static Dictionary<(string Sheet, int Row, int Column), string> Find(ZipArchive zip, int maxNesting)
    {
        var parts = Elements(zip.GetEntry("xl/_rels/workbook.xml.rels"), maxNesting)
            .Where(xml => xml.LocalName == "Relationship")
            .Select(xml => (Id: xml["Id"], Part: $"xl/{xml["Target"]?.Replace("/xl/", "")}"))
            .ToList();
        var sheets = Elements(zip.GetEntry("xl/workbook.xml"), maxNesting)
            .Where(xml => xml.LocalName == "sheet")
            .Select(xml => (Name: xml["name"] ?? "", Id: xml["id", xml.LookupNamespace("r") ?? ""]))
            .ToList();
        Dictionary<(string, int, int), string> broken = [];
        foreach (var (name, id) in sheets)
        {
            var (place, isText) = ((string?)null, false);
            foreach (var xml in Elements(zip.GetEntry(parts.Find(part => part.Id == id).Part ?? "-"), maxNesting))
            {
                if (xml.LocalName == "c")
                {
                    (place, isText) = (xml["r"], xml["t"] is "str" or "inlineStr");
                }

                // A formula that gives a value is read as that value, so the mark only shows where there is none.
                if (
                    ((xml.LocalName == "c" && xml["t"] == "e") || (xml.LocalName == "f" && !isText))
                    && Locate(place) is var (row, column)
                    && broken.Count < MostKept
                )
                {
                    broken.TryAdd((name, row, column), xml.LocalName == "c" ? "#ERROR" : "#UNCALCULATED FORMULA");
                }
            }
        }

        return broken;
    }

    private static (int Row, int Column)? Locate(string? place) =>
        Place().Match(place ?? "") is { Success: true, Groups: var parts }
            ? (
                int.Parse(parts[2].ValueSpan, provider: null),
                parts[1].Value.Aggregate(0, (column, letter) => (26 * column) + letter - 'A' + 1) - 1
            )
            : null;

    private static IEnumerable<XmlReader> Elements(ZipArchiveEntry? part, int maxNesting)
    {
        using var stream = part?.Open();
        using var xml = stream is null
            ? null
            : XmlReader.Create(
                stream,
                new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null }
            );
        while (xml?.Read() == true)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                yield return xml.Depth <= maxNesting ? xml : throw Limits.TooDeep(maxNesting);
            }
        }
    }

    [GeneratedRegex("^([A-Z]{1,3})([0-9]{1,7})$")]
    private static partial Regex Place();
}
