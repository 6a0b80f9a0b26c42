using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Tables;
using SpreadCheetah;
using static System.FormattableString;

namespace RiskPipeline.Reporting.Workbooks;

/// <summary><c>priorities.xlsx</c>, for people: the top of the list, its other tables, and what the run assumed.</summary>
internal static class Workbook
{
    private const int MostCulverts = 100_000;

    /// <summary>Packing well halves the file. Beyond this many culverts it would be the longest step of a night.</summary>
    private const int MostPackedWell = 30_000;

    /// <summary>Excel's limit, less the header.</summary>
    private const int MostRowsPerSheet = 1_048_575;

    /// <summary>What a reviewer reads first. The list's other columns follow in the order of the CSV file.</summary>
    private static readonly string[] Leading =
    [
        "rank",
        "id",
        "route",
        "chainage_km",
        "priority",
        "action",
        "action_cost",
        "reason",
        "proposed_section",
        "expected_annual_loss",
        "at_stake",
        "return_period_yr",
        "accepted_yr",
        "shape",
        "height_m",
        "width_m",
        "missing",
        "warnings",
        "assumed",
        "lat",
        "lon",
    ];

    private static readonly Table<ListRow> List = PriorityTable.Table with
    {
        Columns =
        [
            .. PriorityTable.Table.Columns.OrderBy(column =>
                Leading.Contains(column.Name) ? Leading.IndexOf(column.Name) : Leading.Length
            ),
        ],
    };

    public static void Write(Report report, string path) => Write(report, path, MostCulverts, MostRowsPerSheet);

    /// <summary>A workbook of part of the list, without the tables that sum up all of it.</summary>
    public static void WritePart(Report report, long culverts, string path)
    {
        var tables = ReportTables.At(report.Inputs.Method.Depth).Where(table => table.FollowsList);
        WriteAsync(report, tables, culverts, path, MostCulverts, MostRowsPerSheet).GetAwaiter().GetResult();
    }

    internal static void Write(Report report, string path, int mostCulverts, int rowsPerSheet) =>
        WriteAsync(
                report,
                ReportTables.At(report.Inputs.Method.Depth),
                report.Run.Culverts,
                path,
                mostCulverts,
                rowsPerSheet
            )
            .GetAwaiter()
            .GetResult();

    private static async Task WriteAsync(
        Report report,
        IEnumerable<ITable> tables,
        long culverts,
        string path,
        int mostCulverts,
        int rowsPerSheet
    )
    {
        report = report with { Rows = report.Rows.Take(mostCulverts) };
        await using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
        await using var book = await Spreadsheet.CreateNewAsync(
            file,
            new SpreadCheetahOptions
            {
                DocumentProperties = null,
                BufferSize = 1 << 16,
                CompressionLevel =
                    culverts > MostPackedWell
                        ? SpreadCheetahCompressionLevel.Fastest
                        : SpreadCheetahCompressionLevel.Optimal,
            }
        );
        var sheets = new SheetWriter(book, report, rowsPerSheet);
        var assumptions = new AssumptionTable();
        await sheets.WriteAsync(List, report with { Rows = report.Rows.Select(assumptions.Count) });
        if (culverts > mostCulverts)
        {
            await SayCutAsync(book, mostCulverts, culverts, report.Language);
        }

        foreach (var table in tables.Where(table => table.Name != List.Name).Append(assumptions.Table))
        {
            await sheets.WriteAsync(table, report);
        }

        await book.FinishAsync();
    }

    /// <summary>As a sheet beside the list, since its tab is seen wherever in the list one is.</summary>
    private static async Task SayCutAsync(Spreadsheet book, int shown, long culverts, Language language)
    {
        var english = (Shown: Invariant($"{shown:N0}"), All: Invariant($"{culverts:N0}"));
        var norwegian = (Shown: english.Shown.Replace(',', ' '), All: english.All.Replace(',', ' '));
        var title = new Phrase($"First {english.Shown} only", $"Bare de første {norwegian.Shown}");
        var note = new Phrase(
            $"This workbook holds the first {english.Shown} of {english.All} culverts, by rank. The CSV files and the GeoPackage hold them all.",
            $"Denne arbeidsboken har de første {norwegian.Shown} av {norwegian.All} stikkrenner, etter rang. CSV-filene og GeoPackage-filen har alle."
        );
        await book.StartWorksheetAsync(title.In(language));
        await book.AddRowAsync(new[] { new DataCell(note.In(language)) });
    }
}
