using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Tables;

namespace RiskPipeline.Reporting.Workbooks;

/// <summary>
/// <c>priorities.xlsx</c>: every table of the report, and what the run assumed. The sheets that follow the list are
/// written side by side, from one pass over it.
/// </summary>
internal static class Workbook
{
    /// <summary>Excel's limit, less the header.</summary>
    private const int MostRowsPerSheet = 1_048_575;

    public static void Write(Report report, string path) =>
        WriteAsync(report, path, MostRowsPerSheet).GetAwaiter().GetResult();

    /// <summary>A workbook of part of the list, without the tables that sum up all of it.</summary>
    public static void WritePart(Report report, string path)
    {
        var tables = ReportTables.At(report.Inputs.Method.Depth).Where(table => table.FollowsList);
        WriteAsync(report, [.. tables], path, MostRowsPerSheet).GetAwaiter().GetResult();
    }

    internal static Task WriteAsync(Report report, string path, int rowsPerSheet) =>
        WriteAsync(report, ReportTables.At(report.Inputs.Method.Depth), path, rowsPerSheet);

    private static async Task WriteAsync(Report report, IReadOnlyList<ITable> results, string path, int rowsPerSheet)
    {
        var assumptions = new AssumptionTable();
        List<ITable> tables = [.. results, assumptions.Table];
        var plans = tables.ConvertAll(table => new SheetPlan(table.Title.In(report.Language), table.Headings));
        var currency = report.Inputs.Method.Economy.Currency;
        var frame = await WorkbookFrame.OfAsync(plans, currency);
        var options = new SheetOptions(Path.GetDirectoryName(Path.GetFullPath(path))!, report.Language, rowsPerSheet);
        var writers = tables
            .Zip(frame.Sheets, (table, sheet) => new SheetWriter(sheet, table.Headings, options))
            .ToList();
        try
        {
            await FillAsync(report with { Rows = report.Rows.Select(assumptions.Count) }, [.. tables.Zip(writers)]);
            var continued = plans
                .Zip(writers, (plan, writer) => Continued(plan, writer.Sheets.Count))
                .SelectMany(sheets => sheets);
            var parts = writers.SelectMany(writer => writer.Sheets);
            Pack(await WorkbookFrame.OfAsync([.. continued], currency), parts, path, options.Folder);
        }
        finally
        {
            writers.ForEach(writer => writer.Dispose());
        }
    }

    private static async Task FillAsync(Report report, List<(ITable Table, SheetWriter Writer)> sheets)
    {
        var jobs = sheets
            .Where(sheet => sheet.Table.FollowsList)
            .Select(sheet => new ReportJob(SharesPass: true, fed => sheet.Writer.Write(sheet.Table.Read(fed))));
        await SharedPass.RunAsync(report, [.. jobs], CancellationToken.None);

        // The others draw on the summary, which exists only once the list has been passed.
        foreach (var (table, writer) in sheets.Where(sheet => !sheet.Table.FollowsList))
        {
            writer.Write(table.Read(report));
        }
    }

    /// <summary>"Title", "Title 2" and so on.</summary>
    private static IEnumerable<SheetPlan> Continued(SheetPlan plan, int count) =>
        Enumerable
            .Range(1, count)
            .Select(number => number == 1 ? plan : plan with { Title = $"{plan.Title} {number}" });

    private static void Pack(WorkbookFrame frame, IEnumerable<DeflatedPart> sheets, string path, string folder)
    {
        var filled = sheets.Index().ToDictionary(sheet => WorkbookFrame.PartOfSheet(sheet.Index), sheet => sheet.Item);
        using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
        using var zip = new ZipPacker(file);
        foreach (var (name, content) in frame.Parts)
        {
            if (filled.TryGetValue(name, out var sheet))
            {
                zip.Add(name, sheet);
                continue;
            }

            using var part = new DeflatedPart(folder);
            part.Write(content);
            zip.Add(name, part);
        }

        zip.Finish();
    }
}
