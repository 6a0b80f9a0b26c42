using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Storage.Streams;
using SpreadCheetah;

namespace RiskPipeline.Reporting.Workbooks;

/// <summary><c>priorities.xlsx</c>: every table of the report, and what the run assumed.</summary>
internal static class Workbook
{
    /// <summary>Excel's limit, less the header.</summary>
    private const int MostRowsPerSheet = 1_048_575;

    public static void Write(Report report, string path) =>
        WriteAsync(report, path, MostRowsPerSheet).GetAwaiter().GetResult();

    internal static async Task WriteAsync(Report report, string path, int rowsPerSheet)
    {
        var options = new SpreadCheetahOptions
        {
            BufferSize = 1 << 20,
            CompressionLevel = SpreadCheetahCompressionLevel.Fastest,
            DocumentProperties = null,
            PreserveStringWhitespace = true,
        };
        await using var file = new FileStream(
            path,
            FileMode.CreateNew,
            FileAccess.Write,
            FileShare.None,
            bufferSize: 1 << 20
        );
        await using var book = await Spreadsheet.CreateNewAsync(file, options);
        var sheets = new SheetWriter(
            book,
            new SheetStyles(book, report.Inputs.Method.Economy.Currency),
            report.Language,
            rowsPerSheet
        );
        var assumptions = new AssumptionTable();
        foreach (var table in ReportTables.At(report.Inputs.Method.Depth).Append(assumptions.Table))
        {
            var source = ReferenceEquals(table, PriorityTable.Table)
                ? report with
                {
                    Rows = report.Rows.Select(assumptions.Count),
                }
                : report;

            // Sheets can only be written one after another, so this is a report's longest job. Two threads share it.
            var rows = ReadAhead.Of(table.Read(source).Select(cells => cells[..]), itemsPerChunk: 1000);
            await sheets.WriteAsync(table.Title.In(report.Language), table.Headings, rows);
        }

        await book.FinishAsync();
    }
}
