using System.Collections;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;

namespace RiskPipeline.Reporting.Web.Lists;

/// <summary>What a culvert is found by.</summary>
/// <param name="Lat">Single precision is within half a metre. NaN is no position.</param>
internal readonly record struct ListLine(
    string Id,
    string Route,
    Priority Priority,
    Remedy Action,
    float Lat,
    float Lon
);

/// <summary>
/// A complete run's lines in memory. A filter scans them in milliseconds, folds the case of Norwegian letters alike on
/// both stores, and spares every run the upkeep of more indexes.
/// </summary>
internal sealed class ListIndex
{
    public static readonly string[] Columns = ["id", "route", "priority", "action", "lat", "lon"];

    private readonly ListLine[] lines;

    /// <param name="rows">The values of <see cref="Columns"/>, in rank order.</param>
    public ListIndex(IEnumerable<object?[]> rows)
    {
        // The lines of a route share one text.
        Dictionary<string, string> routes = [];
        lines = [.. rows.Select(Read)];
        Routes = [.. routes.Keys];

        ListLine Read(object?[] row)
        {
            var route = (string?)row[1] ?? "";
            routes.TryAdd(route, route);
            var priority = (Priority)Array.IndexOf(ListFilter.PriorityWords, row[2]);
            var action = (Remedy)Array.IndexOf(ListFilter.ActionWords, row[3]);
            var (lat, lon) = row is [.., double north, double east] ? (north, east) : (double.NaN, double.NaN);
            return new((string)row[0]!, routes[route], priority, action, (float)lat, (float)lon);
        }
    }

    /// <summary>In the order of their first culverts.</summary>
    public IReadOnlyList<string> Routes { get; }

    public IEnumerable<int> Ranks => Enumerable.Range(1, lines.Length);

    public ListLine this[int rank] => lines[rank - 1];

    public string IdAt(int rank) => this[rank].Id;

    /// <summary>A bit for each line, from 0.</summary>
    public BitArray Mark(Converter<ListLine, bool> holds) => new(Array.ConvertAll(lines, holds));

    public int? RankOf(string id) =>
        Array.FindIndex(lines, line => line.Id == id) is >= 0 and var index ? index + 1 : null;
}
