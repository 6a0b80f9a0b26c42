using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Catchments;
using RiskPipeline.Reporting.Roads;

namespace RiskPipeline.Reporting.Html;

/// <summary>
/// What every component of a page shares. <see cref="PageFrame"/> hands it down. A link function returns null for "no
/// link".
/// </summary>
public sealed record PageContext(Language Language, MethodSettings Method)
{
    public ReportSettings Settings { get; init; } = new();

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

    /// <summary>From a route's name to its culverts.</summary>
    public Func<string, string?> RouteLink { get; init; } = _ => null;

    /// <summary>From a priority to its part of the list.</summary>
    public Func<Priority, string?> PriorityLink { get; init; } = _ => null;
}
