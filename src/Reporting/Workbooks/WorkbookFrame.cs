using System.IO.Compression;
using System.Xml.Linq;
using RiskPipeline.Reporting.Tables;
using SpreadCheetah;
using SpreadCheetah.Worksheets;

namespace RiskPipeline.Reporting.Workbooks;

internal sealed record SheetPlan(string Title, IReadOnlyList<Heading> Headings);

/// <summary>A sheet with its header and no other row.</summary>
/// <param name="Head">Its XML up to where the rows go.</param>
/// <param name="Styles">The number of each column's style, where it has one.</param>
internal sealed record SheetFrame(byte[] Head, byte[] Tail, int?[] Styles, Func<string, int?> StyleOfPriority);

/// <summary>All of a workbook but the rows: its styles, its list of sheets, and each sheet's header, widths and filter.</summary>
internal sealed record WorkbookFrame(
    IReadOnlyList<KeyValuePair<string, byte[]>> Parts,
    IReadOnlyList<SheetFrame> Sheets
)
{
    public static string PartOfSheet(int index) => $"xl/worksheets/sheet{index + 1}.xml";

    /// <summary>Styles are numbered as they first appear, so repeating a sheet changes no number.</summary>
    public static async Task<WorkbookFrame> OfAsync(IReadOnlyList<SheetPlan> sheets, string currency)
    {
        using var zip = new MemoryStream();
        await using var book = await Spreadsheet.CreateNewAsync(
            zip,
            new SpreadCheetahOptions { DocumentProperties = null }
        );
        var styles = new SheetStyles(book, currency);
        var columnStyles = sheets
            .Select(sheet => sheet.Headings.Select(heading => styles.Of(heading)?.Id).ToArray())
            .ToList();
        foreach (var sheet in sheets)
        {
            await StartAsync(book, styles, sheet);
        }

        await book.FinishAsync();
        var parts = Unzip(zip);
        var byName = parts.ToDictionary();
        var frames = columnStyles.Select(
            (numbers, index) =>
            {
                var xml = byName[PartOfSheet(index)];
                var rowsEnd = xml.AsSpan().LastIndexOf("</sheetData>"u8);
                return new SheetFrame(xml[..rowsEnd], xml[rowsEnd..], numbers, word => styles.OfPriority(word)?.Id);
            }
        );
        return new WorkbookFrame(parts, [.. frames]);
    }

    /// <summary>With a place for the shared string table, and the entries that point to it.</summary>
    public WorkbookFrame WithSharedTexts()
    {
        const string ContentType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml";
        const string Relation = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/sharedStrings";
        const string Target = "/" + SharedTexts.PartName;
        var parts = Parts.Select(part =>
            part.Key switch
            {
                "[Content_Types].xml" => With(
                    part,
                    "Override",
                    [new("PartName", Target), new("ContentType", ContentType)]
                ),
                "xl/_rels/workbook.xml.rels" => With(
                    part,
                    "Relationship",
                    [new("Type", Relation), new("Target", Target), new("Id", "rIdTexts")]
                ),
                _ => part,
            }
        );
        return this with { Parts = [.. parts, new(SharedTexts.PartName, [])] };
    }

    private static KeyValuePair<string, byte[]> With(
        KeyValuePair<string, byte[]> part,
        string element,
        XAttribute[] attributes
    )
    {
        var root = XElement.Load(new MemoryStream(part.Value));
        root.Add(new XElement(root.Name.Namespace + element, attributes));
        using var changed = new MemoryStream();
        root.Save(changed, SaveOptions.DisableFormatting);
        return new(part.Key, changed.ToArray());
    }

    private static List<KeyValuePair<string, byte[]>> Unzip(MemoryStream zip)
    {
        using var archive = new ZipArchive(zip, ZipArchiveMode.Read, leaveOpen: true);
        return [.. archive.Entries.Select(entry => KeyValuePair.Create(entry.FullName, Read(entry)))];
    }

    private static byte[] Read(ZipArchiveEntry entry)
    {
        var bytes = new byte[entry.Length];
        using var content = entry.Open();
        content.ReadExactly(bytes);
        return bytes;
    }

    private static async Task StartAsync(Spreadsheet book, SheetStyles styles, SheetPlan sheet)
    {
        var headings = sheet.Headings;
        var id = headings.Take(2).Select(heading => heading.Name).ToList().IndexOf("id");
        var options = new WorksheetOptions
        {
            FrozenRows = 1,
            FrozenColumns = id < 0 ? null : id + 1,

            // The count of rows is not known yet. A spreadsheet extends a filter from its header to the last of them.
            AutoFilter = new AutoFilterOptions($"A1:{SpreadsheetUtility.GetColumnName(headings.Count)}1"),
        };
        foreach (var (index, heading) in headings.Index())
        {
            options.Column(index + 1).Width = SheetStyles.Width(heading);
        }

        await book.StartWorksheetAsync(sheet.Title, options);
        await book.AddRowAsync(
            headings.Select(heading => new StyledCell(heading.Name, styles.Header)).ToArray(),
            new RowOptions { Height = 48 }
        );
    }
}
