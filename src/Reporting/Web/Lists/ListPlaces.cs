using RiskPipeline.Reporting.Html.Ranking;
using RiskPipeline.Reporting.Summaries;

namespace RiskPipeline.Reporting.Web.Lists;

/// <summary>A complete run's positions in memory, by rank: 4 MB for a country.</summary>
internal sealed class ListPlaces(IEnumerable<object?[]> rows, ListIndex index)
{
    public static readonly string[] Columns = ["lat", "lon"];

    private const int MostPoints = 3000;

    // Single precision is within half a metre. NaN is no position.
    private readonly (float Lat, float Lon)[] places =
    [
        .. rows.Select(row => row is [double lat, double lon] ? ((float)lat, (float)lon) : (float.NaN, float.NaN)),
    ];

    /// <param name="box">South, west, north and east.</param>
    public bool IsIn(int rank, double[] box) =>
        places[rank - 1] is var (lat, lon) && lat >= box[0] && lon >= box[1] && lat <= box[2] && lon <= box[3];

    /// <summary>Every match as a point. Where they are too many, only those on the page, above a grid of them all.</summary>
    /// <param name="whole">The run's own grid, which spares counting a country again.</param>
    public (List<MapPoint> Points, MapGrid? Grid) Map(List<int> matches, IEnumerable<int> onPage, MapGrid whole)
    {
        var placed = matches.FindAll(HasPosition);
        if (placed.Count <= MostPoints)
        {
            return ([.. placed.Order().Select(PointAt)], null);
        }

        var marks = placed.Select(rank => new MapMark(
            "",
            places[rank - 1].Lat,
            places[rank - 1].Lon,
            index.PriorityAt(rank),
            true
        ));
        return (
            [.. onPage.Where(HasPosition).Select(PointAt)],
            placed.Count == whole.Placed ? whole : MapGrid.Of(marks)
        );
    }

    private bool HasPosition(int rank) => !float.IsNaN(places[rank - 1].Lat);

    private MapPoint PointAt(int rank) =>
        new(index.IdAt(rank), places[rank - 1].Lat, places[rank - 1].Lon, index.PriorityAt(rank), index.RouteAt(rank));
}
