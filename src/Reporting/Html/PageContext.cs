using RiskPipeline.Reporting.Catchments;
using RiskPipeline.Reporting.Roads;

namespace RiskPipeline.Reporting.Html;

/// <summary>
/// What every component of a page shares. <see cref="Markup"/> hands it down. A link function returns null for "no
/// link".
/// </summary>
public sealed record PageContext(Language Language, MethodSettings Method)
{
    public ReportSettings Settings { get; init; } = new();

    /// <summary>The run that the page is about, which a sheet names for when it is printed.</summary>
    public Run? Run { get; init; }

    /// <summary>The version that made the stored results on the page. Null where none are stored.</summary>
    public string? RunVersion { get; init; }

    /// <summary>The run's. Null for one of release 1.1 or earlier.</summary>
    public int? Year { get; init; }

    /// <summary>Null where the run has no catchments from a grid.</summary>
    public RunTerrain? Terrain { get; init; }

    /// <summary>Null where the run has no road network.</summary>
    public RunRoads? Roads { get; init; }

    /// <summary>From a culvert's id to its sheet.</summary>
    public Func<string, string?> CulvertLink { get; init; } = _ => null;

    /// <summary>From a filter, such as <c>priority=1,2</c>, to those rows of the list.</summary>
    public Func<string, string?> ListLink { get; init; } = _ => null;

    public static string Query(string key, string value) => $"{key}={Uri.EscapeDataString(value)}";

    /// <summary>The filter for a <see cref="Subset"/>.</summary>
    public static string Only(string subset) => Query("only", subset);

    public string? RouteLink(string route) => ListLink(Query("route", route));
}
