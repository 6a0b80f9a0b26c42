using RiskPipeline.Reporting.Wording;
using static RiskPipeline.Reporting.Tables.ColumnOf<RiskPipeline.Reporting.Tables.FindingTable.Row>;

namespace RiskPipeline.Reporting.Tables;

internal static class FindingTable
{
    public static Table<Row> Table { get; } =
        new(
            "findings",
            new("Findings", "Funn"),
            report =>
                report.Store.Snapshots.Findings(report.Run.Id).Select(finding => new Row(finding, report.Language)),
            [
                Text("file", row => row.Finding.File),
                Whole("row", row => row.Finding.Row),
                Text("id", row => row.Finding.Id),
                Text("column", row => row.Finding.Column),
                Text("severity", row => Words.Of(row.Finding.Severity)),
                Text("message", row => FindingWords.WithInput(row.Finding, row.Language)),
            ]
        );

    internal readonly record struct Row(Finding Finding, Language Language);
}
