using RiskPipeline.Reporting.Summaries;

namespace RiskPipeline.Reporting.Web.Lists;

/// <summary>What a map shows of the culverts that match a filter, beside those on the page.</summary>
/// <param name="Grid">All of them in cells, where they are too many to mark.</param>
internal sealed record ListMap(IReadOnlyList<MapMark> Marks, MapGrid? Grid);

/// <summary>A complete run's positions in memory, by rank: 7 MB for a country.</summary>
internal sealed class ListPlaces(IEnumerable<object?[]> rows)
{
    public static readonly string[] Columns = ["lat", "lon", "return_period_flood_yr"];

    private const int MostMarks = 3000;

    private readonly Place[] places = [.. rows.Select(Place.Of)];

    /// <param name="onPage">Their rows mark themselves.</param>
    /// <param name="whole">The run's own grid, which spares counting a country again.</param>
    public ListMap Map(ListIndex index, ListFilter filter, IReadOnlyList<int> onPage, MapGrid whole)
    {
        if (filter.IsEmpty && whole.Placed > MostMarks)
        {
            return new ListMap([], whole);
        }

        var placed = index.Matches(filter).FindAll(rank => !float.IsNaN(places[rank - 1].Lat));
        if (placed.Count > MostMarks)
        {
            return new ListMap([], MapGrid.Of(placed.Select(rank => MarkOf(index, rank))));
        }

        return new ListMap([.. placed.Except(onPage).Select(rank => MarkOf(index, rank))], null);
    }

    private MapMark MarkOf(ListIndex index, int rank)
    {
        var place = places[rank - 1];
        return new MapMark(index.IdAt(rank), place.Lat, place.Lon, index.PriorityAt(rank), place.IsAssessed);
    }

    /// <summary>Single precision is within half a metre. NaN is no position.</summary>
    private readonly record struct Place(float Lat, float Lon, bool IsAssessed)
    {
        public static Place Of(object?[] row) =>
            row is [double lat, double lon, var returnPeriodYr]
                ? new Place((float)lat, (float)lon, returnPeriodYr is not null)
                : new Place(float.NaN, float.NaN, IsAssessed: false);
    }
}
