using System.Runtime.InteropServices;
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
        var (routes, planner) =
            method.Depth == Depth.Full ? (new RouteLedger(method), new BudgetPlanner(method)) : (null, null);
        var tally = new Tally(method);
        foreach (var row in report.Rows)
        {
            note(row);
            tally.Add(row.Culvert);
            routes?.Add(row.Culvert);
            planner?.Add(row.Culvert);
        }

        var findings = Group(report.Store.Snapshots.Findings(report.Run.Id));
        return tally.Summary() with
        {
            Findings = findings
                .GroupBy(group => group.First.Severity)
                .ToDictionary(groups => groups.Key, groups => groups.Sum(group => group.Count)),
            FindingGroups = [.. findings.Take(MostFindingGroups)],
            Routes = WithinScope(routes?.Results() ?? [], report.Store.Runs.Request(report.Run.Id)?.Scope),
            BudgetCurve = planner?.Curve(40) ?? [],
        };
    }

    /// <summary>A route that a scoped run saw only some culverts of cannot pass.</summary>
    private static IReadOnlyList<RouteResult> WithinScope(IReadOnlyList<RouteResult> routes, RunScope? scope) =>
        scope is { IsEverything: false }
            ?
            [
                .. routes.Select(route =>
                    scope.Routes?.Contains(route.Route, StringComparer.OrdinalIgnoreCase) == true
                        ? route
                        : route.AsPartOfRoute()
                ),
            ]
            : routes;

    private static List<FindingGroup> Group(IEnumerable<Finding> findings)
    {
        Dictionary<string, FindingGroup> groups = [];
        foreach (var finding in findings)
        {
            ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(
                groups,
                $"{(int)finding.Severity}{finding.Column}",
                out _
            );
            group = new(group?.First ?? finding, (group?.Count ?? 0) + 1);
        }

        return [.. groups.Values.OrderBy(group => group.First.Severity).ThenByDescending(group => group.Count)];
    }
}
