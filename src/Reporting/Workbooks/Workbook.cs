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
        WriteAsync(report, path, MostRowsPerSheet, isCondensed: report.Run.Culverts >= Condensing.FromCulverts)
            .GetAwaiter()
            .GetResult();

    /// <summary>A workbook of part of the list, without the tables that sum up all of it.</summary>
    public static void WritePart(Report report, string path)
    {
        var tables = ReportTables.At(report.Inputs.Method.Depth).Where(table => table.FollowsList);
        WriteAsync(report, [.. tables], path, MostRowsPerSheet, isCondensed: false).GetAwaiter().GetResult();
    }

    /// <param name="isCondensed">See <see cref="Condensing"/>.</param>
    internal static Task WriteAsync(Report report, string path, int rowsPerSheet, bool isCondensed = false) =>
        WriteAsync(report, ReportTables.At(report.Inputs.Method.Depth), path, rowsPerSheet, isCondensed);

    private static async Task WriteAsync(
        Report report,
        IReadOnlyList<ITable> results,
        string path,
        int rowsPerSheet,
        bool isCondensed
    )
    {
        var assumptions = new AssumptionTable(isCondensed);
        List<ITable> tables = [.. results, assumptions.Table];
        var plans = tables.ConvertAll(table => new SheetPlan(table.Title.In(report.Language), table.Headings));
        var currency = report.Inputs.Method.Economy.Currency;
        var frame = await WorkbookFrame.OfAsync(plans, currency);
        var options = new SheetOptions(Path.GetDirectoryName(Path.GetFullPath(path))!, report.Language, rowsPerSheet);
        using var sharedTexts = isCondensed ? new SharedTexts(options) : null;
        var writers = tables
            .Zip(frame.Sheets, (table, sheet) =>
                new SheetWriter(sheet, table.Headings, options)
                {
                    SharedTexts = ReferenceEquals(table, PriorityTable.Table) ? sharedTexts : null,
                    ComputedDigits = isCondensed ? Condensing.DigitsOf(table) : null,
                }
            )
            .ToList();
        try
        {
            await FillAsync(report with { Rows = report.Rows.Select(assumptions.Count) }, [.. tables.Zip(writers)]);
            var continued = plans
                .Zip(writers, (plan, writer) => Continued(plan, writer.Sheets.Count))
                .SelectMany(sheets => sheets);
            var whole = await WorkbookFrame.OfAsync([.. continued], currency);
            var filled = writers
                .SelectMany(writer => writer.Sheets)
                .Index()
                .ToDictionary(sheet => WorkbookFrame.PartOfSheet(sheet.Index), sheet => sheet.Item);
            if (sharedTexts is not null)
            {
                whole = whole.WithSharedTexts();
                filled.Add(SharedTexts.PartName, sharedTexts.Finish());
            }

            Pack(whole, filled, path, options.Folder);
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

    private static void Pack(WorkbookFrame frame, Dictionary<string, DeflatedPart> filled, string path, string folder)
    {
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
