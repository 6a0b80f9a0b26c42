using RiskPipeline.Contracts.Runs;
using RiskPipeline.Reporting.Wording;
using static RiskPipeline.Reporting.Tables.ColumnOf<RiskPipeline.Contracts.Runs.Finding>;

namespace RiskPipeline.Reporting.Tables;

/// <summary><c>findings.csv</c>.</summary>
internal static class FindingTable
{
    public static Table<Finding> Table { get; } =
        new(
            "findings",
            new("Findings", "Funn"),
            report => report.Store.Snapshots.Findings(report.Run.Id),
            [
                Text("file", finding => finding.File),
                Whole("row", finding => finding.Row),
                Text("id", finding => finding.Id),
                Text("column", finding => finding.Column),
                Text("severity", finding => Words.Of(finding.Severity)),
                Text("message", finding => finding.Message),
            ]
        );
}
