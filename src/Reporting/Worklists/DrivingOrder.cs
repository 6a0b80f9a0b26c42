using System.Text.RegularExpressions;

namespace RiskPipeline.Reporting.Worklists;

/// <summary>The order in which a crew passes the culverts: route by route, and along each.</summary>
internal static partial class DrivingOrder
{
    private const int LongestNumber = 12;

    public static IEnumerable<T> Sort<T>(IEnumerable<T> stops, Func<T, Site> siteOf) =>
        stops
            .GroupBy(stop => siteOf(stop).Route)
            .OrderBy(route => route.Key is null)
            .ThenBy(route => ByNumber(route.Key ?? ""), StringComparer.OrdinalIgnoreCase)
            .ThenBy(route => route.Key, StringComparer.Ordinal)
            .SelectMany(route =>
            {
                var along = MainDirection([.. route.Select(siteOf)]);
                return route
                    .OrderBy(stop => siteOf(stop).ChainageKm ?? double.MaxValue)
                    .ThenBy(stop => along(siteOf(stop)) ?? double.MaxValue)
                    .ThenBy(stop => siteOf(stop).Id, StringComparer.Ordinal);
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
