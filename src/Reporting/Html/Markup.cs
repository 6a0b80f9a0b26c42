using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace RiskPipeline.Reporting.Html;

/// <summary>Renders a component to text. Nothing of Blazor runs in the browser.</summary>
public static class Markup
{
    // The default encoder spells æ, ø and å as entities.
    private static readonly ServiceProvider OfFile = new ServiceCollection()
        .AddSingleton(HtmlEncoder.Create(UnicodeRanges.All))
        .BuildServiceProvider();

    /// <summary>The page reaches the component, and all within it, as their cascading parameter.</summary>
    public static string Of<TComponent>(
        PageContext page,
        Dictionary<string, object?> parameters,
        IServiceProvider? services = null
    )
        where TComponent : IComponent
    {
        RenderFragment content = builder =>
        {
            builder.OpenComponent<TComponent>(0);
            builder.AddMultipleAttributes(1, parameters!);
            builder.CloseComponent();
        };
        var cascade = new Dictionary<string, object?>
        {
            ["Value"] = page,
            ["IsFixed"] = true,
            ["ChildContent"] = content,
        };
        using var renderer = new HtmlRenderer(services ?? OfFile, NullLoggerFactory.Instance);
        var view = ParameterView.FromDictionary(cascade);
        var html = renderer.Dispatcher.InvokeAsync(async () =>
            (await renderer.RenderComponentAsync<CascadingValue<PageContext>>(view)).ToHtmlString()
        );
        return html.GetAwaiter().GetResult();
    }
}
