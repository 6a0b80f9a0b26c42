using RiskPipeline.Reporting.Bridges;
using RiskPipeline.Reporting.Catchments;
using RiskPipeline.Reporting.Csv;
using RiskPipeline.Reporting.Gis;
using RiskPipeline.Reporting.Html;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Roads;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Workbooks;
using RiskPipeline.Reporting.Worklists;

namespace RiskPipeline.Reporting.Files;

/// <summary>One file that a report can have, and its writer, which writes nothing for a run that lacks it.</summary>
internal sealed record ReportFile(ReportFormat Format, string Name, bool SharesPass, Action<Report, string> Write);

internal static class ReportFormats
{
    public static IReadOnlyList<ReportFile> At(Depth depth) =>
        [
            .. ReportTables
                .At(depth)
                .Select(table => new ReportFile(
                    ReportFormat.Csv,
                    $"{table.Name}.csv",
                    table.FollowsList,
                    (report, path) => CsvFile.Write(path, table.Headings, table.Read(report), report.Settings.Csv)
                )),
            new(ReportFormat.Csv, "bridges.csv", SharesPass: true, BridgeTable.Write),
            new(ReportFormat.Html, ReportFolder.Page, SharesPass: false, HtmlReport.Write),
            new(ReportFormat.Xlsx, "priorities.xlsx", SharesPass: false, new Workbook().Write),
            new(ReportFormat.Xlsx, "worklist.xlsx", SharesPass: true, Worklist.Write),
            new(ReportFormat.Gpkg, "priorities.gpkg", SharesPass: true, PriorityLayer.Write),
            new(ReportFormat.Geojson, "priorities.geojson", SharesPass: true, GeoJsonFile.Write),
            new(ReportFormat.Csv, "catchments.csv", SharesPass: false, CatchmentTable.Write),
            new(ReportFormat.Gpkg, "catchments.gpkg", SharesPass: false, CatchmentLayers.Write),
            new(ReportFormat.Csv, "detours.csv", SharesPass: false, DetourTable.Write),
            new(ReportFormat.Csv, "unrecorded_crossings.csv", SharesPass: false, UnrecordedTable.Write),
        ];
}
