using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging.Abstractions;
using RiskPipeline.Model.Settings;
using RiskPipeline.Reporting.Html;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Reporting.Web.Pages;

/// <summary>Renders a page on the server. Nothing of Blazor runs in the browser.</summary>
internal sealed class PageWriter(IServiceProvider services, PipelineSettings settings)
{
    public async Task<IResult> WriteAsync<TPage>(PageRequest request)
        where TPage : ServedComponent
    {
        var context = new PageContext(settings.Language, request.Open?.Inputs.Method ?? settings.Method)
        {
            Settings = settings.Report,
            Terrain = request.Open?.Terrain,
            Roads = request.Open?.Roads,
            RunVersion = request.Open?.Inputs.Version,
            Year = request.Open?.Inputs.Day?.Date.Year,
            CulvertLink = request.CulvertLink,
            RouteLink = route => $"{request.Root}/list?route={Uri.EscapeDataString(route)}",
            PriorityLink = priority => $"{request.Root}/list?priority={Words.Of(priority)}",
        };
        RenderFragment page = builder =>
        {
            builder.OpenComponent<CascadingValue<PageContext>>(0);
            builder.AddMultipleAttributes(1, Cascade(context, inner =>
                {
                    inner.OpenComponent<TPage>(0);
                    inner.CloseComponent();
                })!);
            builder.CloseComponent();
        };
        await using var renderer = new HtmlRenderer(services, NullLoggerFactory.Instance);
        var html = await renderer.Dispatcher.InvokeAsync(async () =>
            (
                await renderer.RenderComponentAsync<CascadingValue<PageRequest>>(
                    ParameterView.FromDictionary(Cascade(request, page))
                )
            ).ToHtmlString()
        );
        return Results.Content(html, "text/html; charset=utf-8", statusCode: request.Refusal?.Status);
    }

    private static Dictionary<string, object?> Cascade(object value, RenderFragment content) =>
        new()
        {
            [nameof(CascadingValue<>.Value)] = value,
            [nameof(CascadingValue<>.IsFixed)] = true,
            [nameof(CascadingValue<>.ChildContent)] = content,
        };
}
