using RiskPipeline.Reporting.Csv;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Tables;

namespace RiskPipeline.Reporting.Bridges;

internal static class BridgeFile
{
    /// <summary>
    /// Writes <c>bridges.csv</c>. Only the list says whether there are bridges, so an empty file is removed.
    /// </summary>
    public static void Write(Report report, string path)
    {
        var hasRows = false;
        var rows = BridgeTable
            .Table.Read(report)
            .Select(row =>
            {
                hasRows = true;
                return row;
            });
        CsvFile.Write(path, BridgeTable.Table.Headings, rows, report.Settings.Csv);
        if (!hasRows)
        {
            File.Delete(path);
        }
    }
}
