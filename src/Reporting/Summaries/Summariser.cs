using RiskPipeline.Engineering;
using RiskPipeline.Engineering.Inputs;
using RiskPipeline.Engineering.Measures;
using RiskPipeline.Engineering.Priorities;
using RiskPipeline.Engineering.Routes;
using RiskPipeline.Reporting.Files;

namespace RiskPipeline.Reporting.Summaries;

internal static class Summariser
{
    /// <summary>Reads the report's rows once.</summary>
    public static RunSummary Summarise(Report report)
    {
        var method = report.Inputs.Method;
        var (routes, planner) = method.Depth == Depth.Full ? (new RouteLedger(method), new BudgetPlanner(method)) : (null, null);
        var (priorities, missing, firstIds) = (new long[Enum.GetValues<Priority>().Length], new long[256], new List<string>());
        foreach (var row in report.Rows)
        {
            var culvert = row.Culvert;
            priorities[(int)culvert.Verdict.Priority]++;
            foreach (var column in culvert.Missing)
            {
                missing[column]++;
            }

            if (row.Rank <= 10)
            {
                firstIds.Add(culvert.Site.Id);
            }

            routes?.Add(culvert);
            planner?.Add(culvert);
        }

        return new RunSummary
        {
            Priorities = Enum.GetValues<Priority>().ToDictionary(priority => priority, priority => priorities[(int)priority]),
            Missing = Columns.All.Where(column => missing[column.Id] > 0).OrderByDescending(column => missing[column.Id]).ToDictionary(column => column.Name, column => missing[column.Id]),
            Findings = report.Store.Snapshots.Findings(report.Run.Id).CountBy(finding => finding.Severity).OrderBy(count => count.Key).ToDictionary(count => count.Key, count => (long)count.Value),
            FirstIds = firstIds,
            Routes = routes?.Results() ?? [],
            BudgetCurve = planner?.Curve(40) ?? [],
        };
    }
}
