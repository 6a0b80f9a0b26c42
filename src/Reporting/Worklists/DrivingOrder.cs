using System.Text.RegularExpressions;

namespace RiskPipeline.Reporting.Worklists;

/// <summary>The order in which a crew passes the culverts: year by year, route by route, and along each.</summary>
internal static partial class DrivingOrder
{
    private const int LongestNumber = 12;

    public static IEnumerable<WorkOrder> Sort(IEnumerable<WorkOrder> orders) =>
        orders
            .GroupBy(order => (order.Year, order.Site.Route))
            .OrderBy(route => (route.Key.Year, route.Key.Route is null))
            .ThenBy(route => ByNumber(route.Key.Route ?? ""), StringComparer.OrdinalIgnoreCase)
            .ThenBy(route => route.Key.Route, StringComparer.Ordinal)
            .SelectMany(route =>
            {
                var along = MainDirection([.. route.Select(order => order.Site)]);
                return route
                    .OrderBy(order => order.Site.ChainageKm ?? double.MaxValue)
                    .ThenBy(order => along(order.Site) ?? double.MaxValue)
                    .ThenBy(order => order.Site.Id, StringComparer.Ordinal);
            });

    /// <summary>Pads numbers, so that FV9 comes before FV10.</summary>
    private static string ByNumber(string route) =>
        Digits().Replace(route, number => number.Value.PadLeft(LongestNumber, '0'));

    /// <summary>
    /// Without chainages, a route is driven south to north or west to east, whichever it spans more of.
    /// </summary>
    private static Func<Site, double?> MainDirection(List<Site> sites)
    {
        var northSouth = sites.Max(site => site.Lat) - sites.Min(site => site.Lat);
        var shrink = Math.Cos(double.DegreesToRadians(sites.Average(site => site.Lat) ?? 0));
        var eastWest = shrink * (sites.Max(site => site.Lon) - sites.Min(site => site.Lon));
        return eastWest > northSouth ? site => site.Lon : site => site.Lat;
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
