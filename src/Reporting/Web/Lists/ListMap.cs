using RiskPipeline.Reporting.Html.Ranking;
using RiskPipeline.Reporting.Summaries;

namespace RiskPipeline.Reporting.Web.Lists;

internal static class ListMap
{
    private const int MostPoints = 3000;

    /// <summary>Every match as a point. If too many, only those on the page, above a grid of them all.</summary>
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

        return ([.. Placed(onPage).Select(PointOf)], placed == whole.Placed ? whole : GridOf(Placed(matches)));

        IEnumerable<ListLine> Placed(IEnumerable<int> ranks) =>
            ranks.Select(rank => index[rank]).Where(line => !float.IsNaN(line.Lat));
    }

    private static MapGrid GridOf(IEnumerable<ListLine> lines)
    {
        var counter = new MapCounter();
        foreach (var line in lines)
        {
            counter.Add(line.Lat, line.Lon, line.Priority, isAssessed: true);
        }

        return counter.Grid();
    }

    private static MapPoint PointOf(ListLine line) => new(line.Id, line.Lat, line.Lon, line.Priority, line.Route);
}
