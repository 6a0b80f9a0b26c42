using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace RiskPipeline.Web.Tests.Browser;

/// <summary>
/// An open page. Disposing of it fails the test on any console error, dialog or request to another origin. Such a
/// request is never sent.
/// </summary>
public sealed class Visit : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> faults = new();

    private Visit(IPage page) => Page = page;

    public IPage Page { get; }

    /// <summary>Lets pass what the console says of a request that the test makes fail.</summary>
    public bool ExpectsFailedRequests { get; set; }

    public async ValueTask DisposeAsync()
    {
        await Page.Context.DisposeAsync();
        Assert.Empty(
            faults.Where(fault => !(ExpectsFailedRequests && fault.Contains("Failed to load resource"))).ToList()
        );
    }

    internal static async Task<Visit> StartAsync(IBrowserContext context, Uri url, string? otherOrigin)
    {
        var visit = new Visit(await context.NewPageAsync());
        context.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                visit.faults.Enqueue($"console: {message.Text}");
            }
        };
        context.WebError += (_, error) => visit.faults.Enqueue($"script: {error.Error}");
        context.Dialog += async (_, dialog) =>
        {
            visit.faults.Enqueue($"dialog: {dialog.Message}");
            await dialog.DismissAsync();
        };
        await context.RouteAsync(
            address => Origin(new Uri(address)) is var origin && origin != Origin(url) && origin != otherOrigin,
            route =>
            {
                visit.faults.Enqueue($"request: {route.Request.Url}");
                return route.AbortAsync();
            }
        );
        await visit.Page.GotoAsync(url.AbsoluteUri);
        return visit;
    }

    private static string Origin(Uri url) => url.GetLeftPart(url.IsFile ? UriPartial.Path : UriPartial.Authority);
}
