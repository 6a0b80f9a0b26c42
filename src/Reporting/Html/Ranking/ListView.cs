using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Summaries;

namespace RiskPipeline.Reporting.Html.Ranking;

/// <summary>A culvert on a map.</summary>
/// <param name="Route">Names the place, on the map and beside the id.</param>
public readonly record struct MapPoint(string Id, double Lat, double Lon, Priority Priority, string? Route)
{
    /// <summary>None where it has no position.</summary>
    internal static MapPoint[] At(Site site, Priority priority) =>
        site is { Lat: { } lat, Lon: { } lon } ? [new(site.Id, lat, lon, priority, site.Route)] : [];
}

/// <summary>
/// What the list shows. A server gives the page that an address asks for. A file gives all its rows, and the script
/// answers the same addresses from them.
/// </summary>
public sealed record ListView(IReadOnlyList<ListRow> Rows, IReadOnlyList<MapPoint> Points, IEnumerable<string> Routes)
{
    public const int UsualRows = 25;

    /// <summary>Sums up the culverts that are too many to mark.</summary>
    public MapGrid? Grid { get; init; }

    /// <summary>How many match, on all pages.</summary>
    public int Total { get; init; } = Rows.Count;

    /// <summary>From 1.</summary>
    public int PageNumber { get; init; } = 1;

    public int RowsPerPage { get; init; } = UsualRows;

    /// <summary>The address's values by key. Null in a file.</summary>
    public IReadOnlyDictionary<string, string>? Query { get; init; }

    /// <summary>A run of an earlier release lacks some columns.</summary>
    public Func<string, bool> CanSortBy { get; init; } = _ => true;

    internal bool IsFile => Query is null;

    /// <summary>Goes after a sheet's address, so that the sheet can lead on through the same list.</summary>
    internal string SheetQuery =>
        string.Concat(Query?.Select(part => $"&{PageContext.Query(part.Key, part.Value)}") ?? []);

    internal string? Chosen(string key) => Query?.GetValueOrDefault(key);
}
