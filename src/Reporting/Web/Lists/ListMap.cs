using RiskPipeline.Reporting.Html.Ranking;
using RiskPipeline.Reporting.Summaries;

namespace RiskPipeline.Reporting.Web.Lists;

internal static class ListMap
{
    private const int MostPoints = 3000;

    /// <summary>Every match as a point. Where they are too many, only those on the page, above a grid of them all.</summary>
    /// <param name="whole">The run's own grid, which spares counting a country again.</param>
    public static (List<MapPoint> Points, MapGrid? Grid) Of(
        ListIndex index,
        List<int> matches,
        List<int> onPage,
        MapGrid whole
    )
    {
        var placed = Placed(matches).Count();
        if (placed <= MostPoints)
        {
            return ([.. Placed(matches.Order()).Select(PointOf)], null);
        }

        var marks = Placed(matches).Select(line => new MapMark("", line.Lat, line.Lon, line.Priority, true));
        return ([.. Placed(onPage).Select(PointOf)], placed == whole.Placed ? whole : MapGrid.Of(marks));

        IEnumerable<ListLine> Placed(IEnumerable<int> ranks) =>
            ranks.Select(rank => index[rank]).Where(line => !float.IsNaN(line.Lat));
    }

    private static MapPoint PointOf(ListLine line) => new(line.Id, line.Lat, line.Lon, line.Priority, line.Route);
}
