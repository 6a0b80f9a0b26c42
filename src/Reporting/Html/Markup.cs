using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging.Abstractions;

namespace RiskPipeline.Reporting.Html;

/// <summary>Renders a component to text. Nothing of Blazor runs in the browser.</summary>
public static class Markup
{
    /// <summary>The page reaches the component, and all within it, as their cascading parameter.</summary>
    /// <param name="services">A file needs none, and so no container to start.</param>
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
            foreach (var (name, value) in parameters)
            {
                builder.AddComponentParameter(1, name, value);
            }

            builder.CloseComponent();
        };
        var cascade = ParameterView.FromDictionary(
            new Dictionary<string, object?>
            {
                ["Value"] = page,
                ["IsFixed"] = true,
                ["ChildContent"] = content,
            }
        );
        using var renderer = new HtmlRenderer(services ?? Services.Instance, NullLoggerFactory.Instance);
        return renderer
            .Dispatcher.InvokeAsync(async () =>
                (await renderer.RenderComponentAsync<CascadingValue<PageContext>>(cascade)).ToHtmlString()
            )
            .GetAwaiter()
            .GetResult();
    }

    private sealed class Services : IServiceProvider
    {
        // The default encoder spells æ, ø and å as entities.
        private readonly HtmlEncoder encoder = HtmlEncoder.Create(UnicodeRanges.All);

        public static Services Instance { get; } = new();

        public object? GetService(Type serviceType) => serviceType == typeof(HtmlEncoder) ? encoder : null;
    }
}
