using Microsoft.AspNetCore.Components;
using RiskPipeline.Reporting.Html;

namespace RiskPipeline.Reporting.Web.Pages;

/// <summary>Gives a page its run, its links and its reader's language.</summary>
internal sealed class PageWriter(IServiceProvider services, PipelineSettings settings)
{
    public IResult Write<TPage>(PageRequest request)
        where TPage : ServedComponent
    {
        var context = new PageContext(
            ReadersLanguage.Of(request.Http.Request, settings.Language),
            request.Open?.Inputs.Method ?? settings.Method
        )
        {
            Settings = settings.Report,
            Terrain = request.Open?.Terrain,
            Roads = request.Open?.Roads,
            Run = request.Run,
            RunVersion = request.Open?.Inputs.Version,
            Year = request.Open?.Inputs.Day?.Date.Year,
            CulvertLink = request.CulvertLink,
            ListLink = filter => $"{request.Root}/list?{filter}".TrimEnd('?'),
        };
        RenderFragment page = builder =>
        {
            builder.OpenComponent<TPage>(0);
            builder.CloseComponent();
        };
        var cascade = new Dictionary<string, object?>
        {
            ["Value"] = request,
            ["IsFixed"] = true,
            ["ChildContent"] = page,
        };
        var html = Markup.Of<CascadingValue<PageRequest>>(context, cascade, services);
        return Results.Content(html, "text/html; charset=utf-8", statusCode: request.Refusal?.Status);
    }
}
