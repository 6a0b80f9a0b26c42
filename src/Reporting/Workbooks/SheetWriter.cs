using RiskPipeline.Engineering;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Wording;
using SpreadCheetah;
using SpreadCheetah.Worksheets;
using Cell = RiskPipeline.Reporting.Tables.Cell;

namespace RiskPipeline.Reporting.Workbooks;

/// <summary>Streams a table to one sheet, or where it is too long to "Title", "Title 2" and so on.</summary>
internal sealed class SheetWriter(Spreadsheet book, SheetStyles styles, Language language, int rowsPerSheet)
{
    public async Task WriteAsync(string title, IReadOnlyList<Heading> headings, IEnumerable<Cell[]> rows)
    {
        var (cells, looks) = (new StyledCell[headings.Count], headings.Select(styles.Of).ToArray());
        var priority = headings.Select(heading => heading.Name).ToList().IndexOf("priority");
        var (sheets, used) = (1, 0);
        await StartAsync(title, headings);
        foreach (var row in rows)
        {
            if (used++ == rowsPerSheet)
            {
                used = 1;
                await StartAsync($"{title} {++sheets}", headings);
            }

            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] = row[i] switch
                {
                    // The library spells an integer several times as fast as a double.
                    { Number: > int.MinValue and < int.MaxValue and { } number } when double.IsInteger(number) =>
                        new StyledCell((int)number, looks[i]),
                    { Number: { } number } => new StyledCell(NumberText.Rounded(number, headings[i].Digits), looks[i]),
                    { Text: { } text } => new StyledCell(
                        CellText.Of(text, language),
                        i == priority ? styles.OfPriority(text) : looks[i]
                    ),
                    _ => new StyledCell((string?)null, null),
                };
            }

            await book.AddRowAsync(cells);
        }
    }

    private async Task StartAsync(string title, IReadOnlyList<Heading> headings)
    {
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

        await book.StartWorksheetAsync(title, options);
        await book.AddRowAsync(
            headings.Select(heading => new StyledCell(heading.Name, styles.Header)).ToArray(),
            new RowOptions { Height = 48 }
        );
    }
}
