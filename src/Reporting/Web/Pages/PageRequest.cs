using Microsoft.Extensions.DependencyInjection;
using RiskPipeline.Reporting.Html;
using RiskPipeline.Reporting.Web.Runs;

namespace RiskPipeline.Reporting.Web.Pages;

/// <summary>What a page was asked for with. Its components are given it among the server's services.</summary>
/// <param name="Run">The run that the page is about. It may be unfinished.</param>
internal sealed record PageRequest(HttpContext Http, Run? Run = null) : IServiceProvider
{
    /// <summary>The same run, where it is complete.</summary>
    public OpenRun? Open { get; } =
        Run is { State: RunState.Complete } ? Http.RequestServices.GetRequiredService<RunCache>().Open(Run) : null;

    public RefusalException? Refusal { get; init; }

    /// <summary>Links keep to "current" or to a run's id, whichever the reader came by.</summary>
    public string Root =>
        $"/runs/{(Open is null || Http.Request.RouteValues["run"] is null or RunCache.Current ? RunCache.Current : Open.Run.Id)}";

    public string CulvertLink(string id) => $"{Root}/culvert?id={Uri.EscapeDataString(id)}";

    public IResult Show<TPage>()
        where TPage : ServedComponent
    {
        var settings = ReadersLanguage.SettingsFor(Http);
        var context = new PageContext(settings.Language, Open?.Inputs.Method ?? settings.Method, settings.Report, Open)
        {
            CulvertLink = CulvertLink,
            ListLink = filter => $"{Root}/list?{filter}".TrimEnd('?'),
        };
        var html = Markup.Of<TPage>(context, [], services: this);
        return Results.Content(html, "text/html; charset=utf-8", statusCode: Refusal?.Status);
    }

    public object? GetService(Type serviceType) =>
        serviceType == typeof(PageRequest) ? this : Http.RequestServices.GetService(serviceType);
}
