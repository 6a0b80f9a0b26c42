using System.Globalization;
using System.Xml;
using RiskPipeline.Ingest.Files;

namespace RiskPipeline.Ingest.Containers;

/// <summary>
/// Reads the cells of an .xlsx (ECMA-376, part 1, chapter 18). Workbook libraries build every cell up to the farthest
/// one, load a text of any length, and read #REF! as empty.
/// </summary>
internal sealed class XlsxBook(InputFile file, Archive archive)
{
    private const int MostColumns = 16_384;
    private const int DaysFrom1900To1904 = 1462;

    private readonly List<string> texts = [];
    private readonly List<CellFormat> formats = [];
    private int daysToEpoch;

    /// <summary>Each sheet's rows are read anew from the archive whenever they are enumerated.</summary>
    public List<(string Name, IEnumerable<SheetRow> Rows)> Sheets()
    {
        var parts = Elements("xl/_rels/workbook.xml.rels")
            .Where(xml => xml.Node.LocalName == "Relationship")
            .Select(xml =>
                (Id: xml.Node["Id"] ?? "", Kind: Path.GetFileName(xml.Node["Type"]), Path: PathOf(xml.Node["Target"]))
            )
            .DistinctBy(part => part.Id)
            .ToDictionary(part => part.Id);
        string PathOfKind(string kind) =>
            parts.Values.FirstOrDefault(part => part.Kind == kind).Path ?? $"xl/{kind}.xml";

        texts.AddRange(Elements(PathOfKind("sharedStrings")).Where(xml => xml.Node.LocalName == "si").Select(ReadText));
        ReadFormats(PathOfKind("styles"));
        List<(string, IEnumerable<SheetRow>)> sheets = [];
        foreach (var node in Elements("xl/workbook.xml").Select(xml => xml.Node))
        {
            if (node.LocalName == "workbookPr" && node["date1904"] is "1" or "true")
            {
                daysToEpoch = DaysFrom1900To1904;
            }
            else if (node.LocalName == "sheet")
            {
                var name = node["name"] ?? "";
                var part = parts.GetValueOrDefault(RelationOf(node));
                if (part.Path is null || !archive.Has(part.Path))
                {
                    throw new InvalidDataException("it is a workbook that is damaged: one of its sheets is missing");
                }

                if (part.Kind != "chartsheet")
                {
                    sheets.Add((name, Rows(part.Path)));
                }
            }
        }

        return sheets;
    }

    private static string PathOf(string? target) => target is ['/', .. var rooted] ? rooted : $"xl/{target}";

    private static int? Whole(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    // The attribute's namespace differs between the transitional and the strict form.
    private static string RelationOf(XmlReader sheet)
    {
        var id = "";
        while (sheet.MoveToNextAttribute())
        {
            id = sheet.LocalName == "id" ? sheet.Value : id;
        }

        sheet.MoveToElement();
        return id;
    }

    // A phonetic guide is no part of the text.
    private static string ReadText(BoundedXml xml) => Unescape(xml.ReadText(except: "rPh"));

    // A control character is written as _x000D_.
    private static string Unescape(string text) =>
        text.Contains("_x", StringComparison.Ordinal) ? XmlConvert.DecodeName(text) : text;

    /// <summary>The column of a reference such as "AB12", from 0.</summary>
    private static int? ColumnOf(string? reference)
    {
        var column = 0;
        foreach (var letter in reference.AsSpan())
        {
            if (!char.IsAsciiLetter(letter) || column > MostColumns)
            {
                break;
            }

            column = (26 * column) + char.ToUpperInvariant(letter) - 'A' + 1;
        }

        return column > 0 ? column - 1 : null;
    }

    private IEnumerable<BoundedXml> Elements(string path)
    {
        if (!archive.Has(path))
        {
            yield break;
        }

        using var xml = new BoundedXml(archive.Open(path), null, file.Settings, file.Cancellation);
        while (xml.Read())
        {
            if (xml.IsElement)
            {
                yield return xml;
            }
        }
    }

    private void ReadFormats(string path)
    {
        Dictionary<int, CellFormat> own = [];
        foreach (var xml in Elements(path).Where(xml => xml.Node.LocalName is "numFmts" or "cellXfs"))
        {
            foreach (var node in xml.Descendants())
            {
                var id = Whole(node["numFmtId"]) ?? 0;
                if (node.LocalName == "numFmt")
                {
                    own[id] = CellFormat.Of(node["formatCode"] ?? "");
                }
                else if (node.LocalName == "xf")
                {
                    formats.Add(own.GetValueOrDefault(id) ?? CellFormat.BuiltIn(id));
                }
            }
        }
    }

    private IEnumerable<SheetRow> Rows(string path)
    {
        var number = 0;
        foreach (var xml in Elements(path).Where(xml => xml.Node.LocalName == "row"))
        {
            number = Whole(xml.Node["r"]) ?? number + 1;
            List<(int, object)> cells = [];
            var column = -1;
            foreach (var cell in xml.Descendants().Where(node => node.LocalName == "c"))
            {
                column = ColumnOf(cell["r"]) ?? column + 1;
                if (column >= MostColumns || cells.Count >= MostColumns)
                {
                    throw new InvalidDataException($"row {number} has more than {MostColumns} cells");
                }

                if (ReadCell(xml) is { } value and not "")
                {
                    cells.Add((column, value));
                }
            }

            if (cells.Count > 0)
            {
                yield return new(number, cells);
            }
        }
    }

    private object? ReadCell(BoundedXml xml)
    {
        var type = xml.Node["t"];
        var format = formats.ElementAtOrDefault(Whole(xml.Node["s"]) ?? 0) ?? CellFormat.Plain;
        var text = "";
        var hasFormula = false;
        foreach (var node in xml.Descendants())
        {
            hasFormula |= node.LocalName == "f";
            text = node.LocalName is "v" or "is" ? ReadText(xml) : text;
        }

        return type switch
        {
            "e" => "#ERROR",
            "str" or "inlineStr" => text,
            _ when text.Length == 0 => hasFormula ? "#UNCALCULATED FORMULA" : null,
            "s" => texts.ElementAtOrDefault(Whole(text) ?? -1)
                ?? throw new InvalidDataException("it is a workbook that is damaged: one of its texts is missing"),
            "b" => text is "1" or "true",
            _ when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var held) => format.Show(
                held,
                daysToEpoch
            ),
            _ => text,
        };
    }
}
