using RiskPipeline.Storage.Lists;

namespace RiskPipeline.Web.Lists;

/// <summary>One page of the culverts that match a filter.</summary>
/// <param name="Total">How many match, on all pages.</param>
internal sealed record ListMatch(int Total, IReadOnlyList<int> Ranks);

/// <summary>
/// A complete run's ids, routes, priorities and actions in memory: some 35 MB for a country. A filter scans it in milliseconds,
/// folds the case of Norwegian letters alike on both stores, and spares every run the upkeep of more indexes.
/// </summary>
internal sealed class ListIndex
{
    private readonly List<Line> lines = [];
    private readonly List<string> routes = [];

    public ListIndex(IEnumerable<ListKey> keys)
    {
        var numbers = new Dictionary<string, int>();
        foreach (var key in keys)
        {
            if (!numbers.TryGetValue(key.Route ?? "", out var route))
            {
                route = numbers[key.Route ?? ""] = routes.Count;
                routes.Add(key.Route ?? "");
            }

            lines.Add(new Line(key.Id, route, (byte)Array.IndexOf(ListFilter.PriorityWords, key.Priority), (byte)Array.IndexOf(ListFilter.ActionWords, key.Action)));
        }

        lines.TrimExcess();
    }

    public string IdAt(int rank) => lines[rank - 1].Id;

    public int? RankOf(string id) => lines.FindIndex(line => line.Id == id) is >= 0 and var index ? index + 1 : null;

    public ListMatch Find(ListFilter filter, int offset, int limit)
    {
        var (priorities, actions) = (Mask(filter.Priorities.Select(priority => (int)priority)), Mask(filter.Actions.Select(action => (int)action)));
        var search = filter.Search ?? "";
        bool[] isRoute = [.. routes.Select(route => filter.Route is null || route.Equals(filter.Route, StringComparison.OrdinalIgnoreCase))];
        bool[] isFound = [.. routes.Select(route => route.Contains(search, StringComparison.OrdinalIgnoreCase))];
        var (total, ranks) = (0, new List<int>());
        for (var i = 0; i < lines.Count; i++)
        {
            var line = lines[i];
            if (((priorities >> line.Priority) & (actions >> line.Action) & 1) == 1
                && isRoute[line.Route]
                && (isFound[line.Route] || line.Id.Contains(search, StringComparison.OrdinalIgnoreCase))
                && total++ >= offset
                && ranks.Count < limit)
            {
                ranks.Add(i + 1);
            }
        }

        return new ListMatch(total, ranks);
    }

    /// <summary>A bit per choice, or every bit where there is no choice.</summary>
    private static int Mask(IEnumerable<int> chosen) => chosen.Aggregate(0, (mask, bit) => mask | (1 << bit)) is not 0 and var some ? some : -1;

    private readonly record struct Line(string Id, int Route, byte Priority, byte Action);
}
