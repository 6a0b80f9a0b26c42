using System.IO.Compression;
using System.Xml.Linq;

namespace RiskPipeline.Testing;

/// <summary>A work list's workbook as a crew sees it: rows of cells by heading, on every sheet.</summary>
internal static class CrewBook
{
    private const int HeadingRow = 2;

    public static List<Dictionary<string, string>> Read(string path)
    {
        List<Dictionary<string, string>> rows = [];
        using var zip = ZipFile.OpenRead(path);
        foreach (var part in Sheets(zip))
        {
            using var stream = part.Open();
            rows.AddRange(Rows(XDocument.Load(stream)).Select(Texts));
        }

        return rows;
    }

    public static List<string> SheetNames(string path)
    {
        using var zip = ZipFile.OpenRead(path);
        using var stream = zip.GetEntry("xl/workbook.xml")!.Open();
        var book = XElement.Load(stream);
        return [.. book.Descendants(book.Name.Namespace + "sheet").Select(sheet => sheet.Attribute("name")!.Value)];
    }

    /// <param name="entries">From a row as it is printed, to what the crew writes under which heading.</param>
    public static void Fill(
        string path,
        Func<Dictionary<string, string>, IEnumerable<(string Heading, string Text)>> entries
    )
    {
        using var zip = ZipFile.Open(path, ZipArchiveMode.Update);
        foreach (var part in Sheets(zip))
        {
            using var stream = part.Open();
            var sheet = XDocument.Load(stream);
            var ns = sheet.Root!.Name.Namespace;
            foreach (var row in Rows(sheet))
            {
                foreach (var (heading, text) in entries(Texts(row)))
                {
                    row[heading].SetAttributeValue("t", "inlineStr");
                    row[heading].ReplaceNodes(new XElement(ns + "is", new XElement(ns + "t", text)));
                }
            }

            stream.SetLength(0);
            sheet.Save(stream);
        }
    }

    private static List<ZipArchiveEntry> Sheets(ZipArchive zip) =>
        [.. zip.Entries.Where(entry => entry.FullName.StartsWith("xl/worksheets/sheet", StringComparison.Ordinal))];

    private static Dictionary<string, string> Texts(Dictionary<string, XElement> row) =>
        row.ToDictionary(cell => cell.Key, cell => cell.Value.Value);

    private static List<Dictionary<string, XElement>> Rows(XDocument sheet)
    {
        var rows = sheet.Descendants(sheet.Root!.Name.Namespace + "row").ToList();
        var headings = rows[HeadingRow].Elements().Select(cell => cell.Value).ToList();
        return [.. rows.Skip(HeadingRow + 1).Select(row => headings.Zip(row.Elements()).ToDictionary())];
    }
}
