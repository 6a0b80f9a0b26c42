using RiskPipeline.Compute.Methods.Measures;
using RiskPipeline.Compute.Methods.Routes;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Summaries;

namespace RiskPipeline.Reporting.Reports;

internal static class Summariser
{
    private const int MostFindingGroups = 20;

    /// <summary>Reads the report's rows once. The changes are found apart.</summary>
    /// <param name="note">Is shown each row too.</param>
    public static RunSummary Summarise(Report report, Action<ListRow> note)
    {
        var method = report.Inputs.Method;
        var routes = method.Depth == Depth.Full ? new RouteLedger(method) : null;
        var planner = method.Depth == Depth.Full ? new BudgetPlanner(method) : null;
        var tally = new Tally(method);
        foreach (var row in report.Rows)
        {
            note(row);
            tally.Add(row.Culvert);
            routes?.Add(row.Culvert);
            planner?.Add(row.Culvert);
        }

        var findings = Group(report.Store.Snapshots.Findings(report.Run.Id));
        var scope = report.Store.Runs.Request(report.Run.Id)?.Scope;
        return tally.Summary() with
        {
            Findings = findings
                .GroupBy(group => group.First.Severity)
                .ToDictionary(groups => groups.Key, groups => groups.Sum(group => group.Count)),
            FindingGroups = [.. findings.Take(MostFindingGroups)],
            Routes = routes?.Results(route => IsWhole(route, scope)) ?? [],
            BudgetCurve = planner?.Curve(40) ?? [],
        };
    }

    /// <summary>A route that a scoped run saw only some culverts of cannot pass.</summary>
    private static bool IsWhole(string route, RunScope? scope) =>
        scope is not { IsEverything: false } || scope.Routes?.Contains(route, StringComparer.OrdinalIgnoreCase) == true;

    private static List<FindingGroup> Group(IEnumerable<Finding> findings)
    {
        Dictionary<(Severity, string?), FindingGroup> groups = [];
        foreach (var finding in findings)
        {
            var group = groups.GetValueOrDefault((finding.Severity, finding.Column));
            groups[(finding.Severity, finding.Column)] = new(group?.First ?? finding, (group?.Count ?? 0) + 1);
        }

        return [.. groups.Values.OrderBy(group => group.First.Severity).ThenByDescending(group => group.Count)];
    }
}
