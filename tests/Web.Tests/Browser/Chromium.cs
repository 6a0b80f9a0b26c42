using Microsoft.Playwright;

namespace RiskPipeline.Web.Tests.Browser;

/// <summary>A class fixture: one headless Chromium from the PATH, started when a test first asks for a page.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private static readonly string? Executable = (
        from name in new[] { "chromium", "chromium-browser", "google-chrome", "chrome.exe" }
        from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        select Path.Combine(folder, name)
    ).FirstOrDefault(File.Exists);

    private IPlaywright? playwright;
    private IBrowser? browser;

    /// <summary>
    /// Opens a page that may load from its own origin (a file, from itself) and from <paramref name="otherOrigin"/>.
    /// </summary>
    public async Task<Visit> OpenAsync(string url, BrowserNewContextOptions? options = null, string? otherOrigin = null)
    {
        if (Executable is null)
        {
            Needs.Lacking("Chromium is not on the PATH.");
        }

        playwright ??= await Playwright.CreateAsync();
        browser ??= await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Executable,
                Args = ["--disable-background-networking", "--disable-component-update", "--disable-sync"],
            }
        );
        var context = await browser.NewContextAsync(
            options
                ?? new()
                {
                    ViewportSize = new() { Width = 1440, Height = 900 },
                }
        );
        return await Visit.StartAsync(context, new Uri(url), otherOrigin);
    }

    public async ValueTask DisposeAsync()
    {
        if (browser is not null)
        {
            await browser.DisposeAsync();
        }

        playwright?.Dispose();
    }
}
