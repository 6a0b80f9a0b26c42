using Microsoft.AspNetCore.Components;
using RiskPipeline.Reporting.Html;
using RiskPipeline.Reporting.Html.Ranking;
using RiskPipeline.Reporting.Web.Lists;
using RiskPipeline.Reporting.Web.Runs;

namespace RiskPipeline.Reporting.Web.Pages;

/// <summary>
/// The base of the served pages and their parts. Razor makes components public, but only this project can give them a
/// request.
/// </summary>
public abstract class ServedComponent : ReportComponent
{
    internal static readonly string[] ListKeys = [.. ListFilter.Keys, "rows", "page", "map"];

    [Inject]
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

    /// <summary>What a refused form held, or what a link suggests.</summary>
    internal string? Typed(string name) =>
        (Request.Refusal is null ? Query[name] : Request.Http.Request.Form[name]).Text();
}
