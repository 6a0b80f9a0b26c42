using System.Text;
using RiskPipeline.Ingest.Files;

namespace RiskPipeline.Ingest.Containers;

/// <param name="Row">From 1.</param>
/// <param name="Column">From 0.</param>
internal readonly record struct CellAddress(string Sheet, int Row, int Column);

/// <summary>
/// The formulas that a program has saved in an .xlsx without their results. The library reads them as empty cells,
/// and an empty blockage would pass a blocked culvert.
/// </summary>
internal static class UncalculatedCells
{
    public static HashSet<CellAddress> In(InputFile file, Archive archive)
    {
        var parts = Elements(file, archive, "xl/_rels/workbook.xml.rels")
            .ToLookup(
                xml => xml.Node["Id"],
                xml => xml.Node["Target"] is ['/', .. var path] ? path : $"xl/{xml.Node["Target"]}"
            );
        var sheets = Elements(file, archive, "xl/workbook.xml")
            .Where(xml => xml.Node.LocalName == "sheet")
            .Select(xml => (Name: xml.Node["name"] ?? "", Path: parts[RelationOf(xml)].FirstOrDefault("")));
        return
        [
            .. sheets.SelectMany(sheet =>
                archive.Has(sheet.Path)
                    ? In(sheet.Name, Elements(file, archive, sheet.Path))
                    : throw new InvalidDataException("it is a workbook that is damaged: one of its sheets is missing")
            ),
        ];
    }

    private static IEnumerable<CellAddress> In(string sheet, IEnumerable<BoundedXml> elements)
    {
        var at = new CellAddress(sheet, 0, -1);
        foreach (var xml in elements)
        {
            if (xml.Node.LocalName == "row")
            {
                at = new(sheet, int.TryParse(xml.Node["r"], out var row) ? row : at.Row + 1, -1);
            }
            else if (xml.Node.LocalName == "c")
            {
                at = at with { Column = xml.Node["r"] is { } reference ? ColumnOf(reference) : at.Column + 1 };
                if (xml.Node["t"] is not "str" && IsUncalculated(xml))
                {
                    yield return at;
                }
            }
        }
    }

    private static bool IsUncalculated(BoundedXml cell)
    {
        var isUncalculated = false;
        foreach (var part in cell.Descendants())
        {
            isUncalculated =
                part.LocalName == "f" || (isUncalculated && part.LocalName == "v" && cell.ReadText().Length == 0);
        }

        return isUncalculated;
    }

    private static int ColumnOf(string reference) =>
        reference
            .TakeWhile(char.IsAsciiLetterUpper)
            .Take(3)
            .Aggregate(0, (column, letter) => (26 * column) + letter - 'A' + 1) - 1;

    // The namespace differs between the transitional and the strict form.
    private static string? RelationOf(BoundedXml sheet) =>
        sheet.Node["id", "http://schemas.openxmlformats.org/officeDocument/2006/relationships"]
        ?? sheet.Node["id", "http://purl.oclc.org/ooxml/officeDocument/relationships"];

    private static IEnumerable<BoundedXml> Elements(InputFile file, Archive archive, string path)
    {
        using var xml = archive.Has(path) ? new BoundedXml(file, archive.Open(path), Encoding.UTF8) : null;
        foreach (var _ in xml?.Elements() ?? [])
        {
            yield return xml!;
        }
    }
}
