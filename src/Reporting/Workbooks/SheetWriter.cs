using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Wording;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace RiskPipeline.Reporting.Workbooks;

/// <summary>Writes a table to one sheet, or where it is too long to "Title", "Title 2" and so on.</summary>
internal sealed class SheetWriter(Spreadsheet book, Report report, int rowsPerSheet)
{
    private readonly SheetStyles styles = new(book, report.Inputs.Method.Economy.Currency);

    public async Task WriteAsync(ITable table, Report rows)
    {
        var title = table.Title.In(report.Language);
        var headings = table.Headings.ToArray();
        var columnStyles = Array.ConvertAll(headings, styles.Of);
        var cells = new StyledCell[headings.Length];
        var count = 0;
        await StartAsync(title, headings);
        foreach (var row in table.Read(rows))
        {
            if (count > 0 && count % rowsPerSheet == 0)
            {
                await StartAsync($"{title} {1 + (count / rowsPerSheet)}", headings);
            }

            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] = CellOf(row[i], headings[i], columnStyles[i]);
            }

            await book.AddRowAsync(cells);
            count++;
        }
    }

    private StyledCell CellOf(TableCell cell, Heading heading, StyleId? style) =>
        cell switch
        {
            { Text: { } word } when heading.Name == "priority" => new(word, styles.OfPriority(word)),
            { Text: { } text } => new(CellText.Of(text, report.Language), style),
            { Number: { } number } => new(NumberText.Rounded(number, heading.Digits), style),
            _ => default,
        };

    private async Task StartAsync(string title, Heading[] headings)
    {
        var id = headings.Take(2).Select(heading => heading.Name).ToList().IndexOf("id");
        var options = new WorksheetOptions
        {
            FrozenRows = 1,
            FrozenColumns = id < 0 ? null : id + 1,

            // The count of rows is not known yet. A spreadsheet extends a filter from its header to the last of them.
            AutoFilter = new AutoFilterOptions($"A1:{SpreadsheetUtility.GetColumnName(headings.Length)}1"),
        };
        foreach (var (index, heading) in headings.Index())
        {
            options.Column(index + 1).Width = SheetStyles.Width(heading);
        }

        await book.StartWorksheetAsync(title, options);
        var header = Array.ConvertAll(headings, heading => new StyledCell(heading.Name, styles.Header));
        await book.AddRowAsync(header, new RowOptions { Height = 48 });
    }
}
