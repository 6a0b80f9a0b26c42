using Microsoft.AspNetCore.Components;
using RiskPipeline.Reporting.Html;
using RiskPipeline.Reporting.Html.Ranking;
using RiskPipeline.Reporting.Web.Lists;
using RiskPipeline.Reporting.Web.Runs;

namespace RiskPipeline.Reporting.Web.Pages;

/// <summary>What a page was asked for with.</summary>
internal sealed record PageRequest(HttpContext Http)
{
    /// <summary>The run that the page is about. It may be unfinished.</summary>
    public Run? Run { get; init; }

    /// <summary>The same run, where it is complete.</summary>
    public OpenRun? Open { get; init; }

    /// <summary>Why what was asked for was not done.</summary>
    public RefusalException? Refusal { get; init; }

    /// <summary>Links keep to "current" or to a run's id, whichever the reader came by.</summary>
    public string Root =>
        $"/runs/{(Open is null || Http.Request.RouteValues["run"] is null or RunCache.Current ? RunCache.Current : Open.Run.Id)}";

    public string CulvertLink(string id) => $"{Root}/culvert?id={Uri.EscapeDataString(id)}";
}

/// <summary>
/// The base of the served pages and their parts. Razor makes components public, but only this project can give them a
/// request.
/// </summary>
public abstract class ServedComponent : ReportComponent
{
    internal static readonly string[] ListKeys = [.. ListFilter.Keys, "rows", "page", "map"];

    [CascadingParameter]
    internal PageRequest Request { get; set; } = null!;

    [Inject]
    internal Store Store { get; set; } = null!;

    internal OpenRun Open => Request.Open ?? throw new InvalidOperationException("This page needs a complete run.");

    internal IQueryCollection Query => Request.Http.Request.Query;

    internal bool MayRun => Request.Http.User.IsInRole(Safety.TokenHandler.Runner);

    /// <summary>From 1.</summary>
    internal int PageNumber => Query.Whole("page", 1, 1_000_000) ?? 1;

    internal int RowsPerPage => Query.Whole("rows", 1, 1000) ?? ListView.UsualRows;

    /// <summary>The parts of the address that say what the list shows. A sheet's address carries them on.</summary>
    internal Dictionary<string, string> ListQuery =>
        (
            from key in ListKeys
            let value = key is "priority" or "action" ? Query[key].ToString() : Query[key].Text()
            where !string.IsNullOrEmpty(value)
            select (key, value)
        ).ToDictionary();

    /// <summary>The rows on the pages before this one.</summary>
    internal int Skipped => (PageNumber - 1) * Pager.Size;
}
