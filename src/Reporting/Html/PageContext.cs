using RiskPipeline.Reporting.Reports;

namespace RiskPipeline.Reporting.Html;

/// <summary>
/// What every component of a page shares. <see cref="Markup"/> hands it down. A link function returns null for "no
/// link".
/// </summary>
/// <param name="Stored">The complete run that the page is about, if any.</param>
public sealed record PageContext(Language Language, MethodSettings Method, ReportSettings Settings, IStoredRun? Stored)
{
    internal RunTerrain? Terrain { get; } = Stored?.Terrain;

    internal RunRoads? Roads { get; } = Stored?.Roads;

    /// <summary>From a culvert's id to its sheet.</summary>
    public Func<string, string?> CulvertLink { get; init; } = _ => null;

    /// <summary>From a filter, such as <c>priority=1,2</c>, to those rows of the list.</summary>
    public Func<string, string?> ListLink { get; init; } = _ => null;

    public static string Query(string key, string value) => $"{key}={Uri.EscapeDataString(value)}";

    public static string Only(string subset) => Query("only", subset);

    public string? RouteLink(string route) => ListLink(Query("route", route));
}
