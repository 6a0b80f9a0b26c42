using System.Text;
using RiskPipeline.Model.Results;
using RiskPipeline.Storage.Lists;

namespace RiskPipeline.Reporting.Web.Lists;

/// <summary>
/// A complete run's ids, routes, priorities and actions in memory: some 25 MB for a country. A filter scans it in
/// milliseconds, folds the case of Norwegian letters alike on both stores, and spares every run the upkeep of more
/// indexes.
/// </summary>
internal sealed class ListIndex
{
    private readonly List<Line> lines = [];
    private readonly List<string> routes = [];

    // End to end in one text: half a million strings would slow every garbage collection, and a search can skip ahead.
    private readonly string ids;
    private readonly string upperIds;

    public ListIndex(IEnumerable<ListKey> keys)
    {
        var numbers = new Dictionary<string, int>();
        var joined = new StringBuilder();
        foreach (var key in keys)
        {
            if (!numbers.TryGetValue(key.Route ?? "", out var route))
            {
                route = numbers[key.Route ?? ""] = routes.Count;
                routes.Add(key.Route ?? "");
            }

            var priority = Array.IndexOf(ListFilter.PriorityWords, key.Priority);
            var action = Array.IndexOf(ListFilter.ActionWords, key.Action);
            var start = joined.Length;
            joined.Append(key.Id);
            lines.Add(new Line(start, joined.Length, route, (byte)priority, (byte)action));
        }

        ids = joined.ToString();
        upperIds = ids.ToUpperInvariant();
        lines.TrimExcess();
    }

    /// <summary>In the order of their first culverts.</summary>
    public IReadOnlyList<string> Routes => routes;

    public string RouteAt(int rank) => routes[lines[rank - 1].Route];

    public string IdAt(int rank) => ids[lines[rank - 1].Start..lines[rank - 1].End];

    public Priority PriorityAt(int rank) => (Priority)lines[rank - 1].Priority;

    public int? RankOf(string id) =>
        lines.FindIndex(line => ids.AsSpan(line.Start..line.End).SequenceEqual(id)) is >= 0 and var index
            ? index + 1
            : null;

    /// <summary>The ranks of all that match by priority, action, route and search, ascending.</summary>
    public List<int> Matches(ListFilter filter)
    {
        var priorities = Mask(filter.Priorities.Select(priority => (int)priority));
        var actions = Mask(filter.Actions.Select(action => (int)action));
        var search = filter.Search?.ToUpperInvariant() ?? "";
        bool[] isRoute =
        [
            .. routes.Select(route =>
                filter.Route is null || route.Equals(filter.Route, StringComparison.OrdinalIgnoreCase)
            ),
        ];
        bool[] isFound = [.. routes.Select(route => route.Contains(search, StringComparison.OrdinalIgnoreCase))];
        var ranks = new List<int>();
        var hit = -1;
        for (var i = 0; i < lines.Count; i++)
        {
            var line = lines[i];
            var isChosen = Has(priorities, line.Priority) && Has(actions, line.Action) && isRoute[line.Route];
            if (isChosen && (isFound[line.Route] || IdHolds(line, search, ref hit)))
            {
                ranks.Add(i + 1);
            }
        }

        return ranks;
    }

    private static bool Has(int mask, byte choice) => ((mask >> choice) & 1) == 1;

    /// <summary>A bit per choice, or every bit where there is no choice.</summary>
    private static int Mask(IEnumerable<int> chosen) =>
        chosen.Aggregate(0, (mask, bit) => mask | (1 << bit)) is not 0 and var some ? some : -1;

    /// <param name="hit">Where the search was last found, which holds for every line that starts before it.</param>
    private bool IdHolds(Line line, string search, ref int hit)
    {
        if (hit < line.Start)
        {
            hit = upperIds.IndexOf(search, line.Start, StringComparison.Ordinal) is >= 0 and var next
                ? next
                : ids.Length;
        }

        return hit + search.Length <= line.End;
    }

    private readonly record struct Line(int Start, int End, int Route, byte Priority, byte Action);
}
