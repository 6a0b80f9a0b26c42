using RiskPipeline.Reporting.Bridges;
using RiskPipeline.Reporting.Catchments;
using RiskPipeline.Reporting.Csv;
using RiskPipeline.Reporting.Gis;
using RiskPipeline.Reporting.Html;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Roads;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Worklists;

namespace RiskPipeline.Reporting.Files;

/// <summary>One file that a report can have, with its writer and the runs that have it.</summary>
/// <param name="IsIn">Null for every run.</param>
/// <param name="SharesPass">Whether it reads <see cref="Report.Rows"/> once, and never the summary.</param>
/// <param name="Table">For a file that is also a sheet of the workbook.</param>
internal sealed record ReportFile(
    string Name,
    Action<Report, string> Write,
    Func<IStoredRun, bool>? IsIn = null,
    bool SharesPass = false,
    ITable? Table = null
)
{
    public static IReadOnlyList<ReportFile> All { get; } =
    [
        new(ReportFolder.Page, HtmlReport.Write),
        new("priorities.xlsx", new Workbook().Write),
        new("worklist.xlsx", Worklist.Write, SharesPass: true),
        new("priorities.gpkg", PriorityLayer.Write, SharesPass: true),
        new("priorities.geojson", GeoJsonFile.Write, SharesPass: true),
        Csv(PriorityTable.Table, sharesPass: true),
        Csv(ScenarioTable.Table, sharesPass: true),
        Csv(RouteTable.Table, IsFullDepth),
        Csv(RequirementTable.Table, IsFullDepth),
        Csv(MeasureTable.Table, IsFullDepth, sharesPass: true),
        Csv(CheckTable.Table, IsFullDepth, sharesPass: true),
        Csv(SurveyTable.Table, IsFullDepth, sharesPass: true),
        new("catchments.csv", CatchmentTable.Write, run => run.Terrain is not null),
        new("catchments.gpkg", CatchmentLayers.Write, run => run.Terrain is not null),
        new("detours.csv", DetourTable.Write, run => run.Roads is not null),
        new("unrecorded_crossings.csv", UnrecordedTable.Write, UnrecordedTable.IsIn),
        new("bridges.csv", BridgeTable.Write, SharesPass: true),
        Csv(FindingTable.Table),
    ];

    public static IEnumerable<ReportFile> Of(IStoredRun run) => All.Where(file => file.IsIn?.Invoke(run) ?? true);

    private static bool IsFullDepth(IStoredRun run) => run.Inputs.Method.Depth == Depth.Full;

    private static ReportFile Csv(ITable table, Func<IStoredRun, bool>? isIn = null, bool sharesPass = false)
    {
        void Write(Report report, string path) =>
            CsvFile.Write(path, table.Headings, table.Read(report), report.Settings.Csv);
        return new($"{table.Name}.csv", Write, isIn, sharesPass, table);
    }
}
