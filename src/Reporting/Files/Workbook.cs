using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Workbooks;
using SpreadCheetah;
using static System.FormattableString;

namespace RiskPipeline.Reporting.Files;

/// <summary><c>priorities.xlsx</c>, for people: the top of the list, its other tables, and the assumptions.</summary>
internal sealed class Workbook
{
    /// <summary>Packing well halves the file. Beyond this many culverts it would be a night's longest step.</summary>
    private const int MostPackedWell = 30_000;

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
        Columns = [.. Leading.Select(PriorityTable.Table.Column).Union(PriorityTable.Table.Columns)],
    };

    public int MostCulverts { get; init; } = 100_000;

    /// <summary>Excel's limit, less the header.</summary>
    public int RowsPerSheet { get; init; } = 1_048_575;

    /// <summary>Set where the rows are only part of the list. Tables that sum up all of it are left out.</summary>
    public long? PartCulverts { get; init; }

    public void Write(Report report, string path) =>
        WriteAsync(report with { Rows = report.Rows.Take(MostCulverts) }, path).GetAwaiter().GetResult();

    private async Task WriteAsync(Report report, string path)
    {
        var culverts = PartCulverts ?? report.Run.Culverts;
        var tables = ReportFile
            .Of(report)
            .Where(one => PartCulverts is null || one.SharesPass)
            .Select(one => one.Table);
        await using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
        var options = new SpreadCheetahOptions { DocumentProperties = null, BufferSize = 1 << 16 };
        options.CompressionLevel =
            culverts > MostPackedWell ? SpreadCheetahCompressionLevel.Fastest : SpreadCheetahCompressionLevel.Optimal;
        await using var book = await Spreadsheet.CreateNewAsync(file, options);
        var sheets = new SheetWriter(book, report, RowsPerSheet);
        var assumptions = new AssumptionTable();
        await sheets.WriteAsync(List, report with { Rows = report.Rows.Select(assumptions.Count) });
        if (culverts > MostCulverts)
        {
            await SayCutAsync(book, MostCulverts, culverts, report.Language);
        }

        foreach (var table in tables.OfType<ITable>().Where(table => table.Name != List.Name).Append(assumptions.Table))
        {
            await sheets.WriteAsync(table, report);
        }

        await book.FinishAsync();
    }

    /// <summary>As a sheet beside the list, since its tab is seen wherever in the list one is.</summary>
    private static async Task SayCutAsync(Spreadsheet book, int shown, long culverts, Language language)
    {
        string Count(long count) => Invariant($"{count:N0}").Replace(',', language == Language.Nb ? ' ' : ',');
        var title = new Phrase($"First {Count(shown)} only", $"Bare de første {Count(shown)}");
        var note = new Phrase(
            $"This workbook holds the first {Count(shown)} of {Count(culverts)} culverts, by rank. "
                + "The CSV files and the GeoPackage hold them all.",
            $"Denne arbeidsboken har de første {Count(shown)} av {Count(culverts)} stikkrenner, etter rang. "
                + "CSV-filene og GeoPackage-filen har alle."
        );
        await book.StartWorksheetAsync(title.In(language));
        await book.AddRowAsync(new[] { new DataCell(note.In(language)) });
    }
}
