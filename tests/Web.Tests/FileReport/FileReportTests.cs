using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Playwright;
using RiskPipeline.Web.Tests.Browser;
using static Microsoft.Playwright.Assertions;

namespace RiskPipeline.Web.Tests.FileReport;

public sealed class FileReportTests(Chromium chromium, WrittenReports reports)
    : IClassFixture<Chromium>,
        IClassFixture<WrittenReports>
{
    private const string Rows = "#rows tbody tr";

    [Fact]
    public async Task The_keyboard_opens_a_sheet_steps_on_and_returns_to_the_list()
    {
        await using var visit = await chromium.OpenAsync(await reports.Network);
        var (page, links) = (visit.Page, visit.Page.Locator($"{Rows} a"));
        var ids = await links.AllTextContentsAsync();

        await links.First.PressAsync("Enter");
        await Expect(page.Locator("#sheet h1")).ToHaveTextAsync(ids[0]);
        await Expect(page.Locator("#sheet .inputs")).ToContainTextAsync("synthetic-culverts.csv, row");
        await page.Keyboard.PressAsync("ArrowRight");
        await Expect(page.Locator("#sheet h1")).ToHaveTextAsync(ids[1]);
        await page.Keyboard.PressAsync("Escape");
        await Expect(links.Nth(1)).ToBeFocusedAsync();
        await Expect(links.Nth(1)).ToBeInViewportAsync();
    }

    [Fact]
    public async Task The_last_culvert_has_a_short_sheet_at_an_address_of_its_own()
    {
        await using var visit = await chromium.OpenAsync(await reports.Network + "#culvert-900");

        await Expect(visit.Page.Locator("#sheet"))
            .ToContainTextAsync(
                new Regex(@"No\. 900.*SYN-.*Its return period is.*This is a short sheet", RegexOptions.Singleline)
            );
        await Expect(visit.Page.Locator("#sheet .place a"))
            .ToHaveAttributeAsync("href", new Regex(@"^https://www\.openstreetmap\.org/\?mlat=[\d.]+&mlon=[\d.]+$"));
    }

    [Fact]
    public async Task Markup_in_ids_and_routes_stays_text()
    {
        string[] names = ["</script>", "</template>", "<b>x</b>", "=1+1"];
        string Table(int blocked) =>
            "id,route,chainage_km,lat,lon,diameter_m,area_km2,runoff_l_s_km2,blocked_inlet_pct\n"
            + string.Concat(names.Select(name => $"{name},{name},1,61,10,1,0.3,20,{blocked}\n"));
        await reports.OfTableAsync("markup", Table(0));
        await using var visit = await chromium.OpenAsync(await reports.OfTableAsync("markup", Table(100)));
        var page = visit.Page;

        await Expect(page.Locator($"{Rows} .id")).ToHaveTextAsync(names);
        await Expect(page.Locator(".changes .id")).ToHaveTextAsync(names);
        foreach (var (index, name) in names.Index())
        {
            await page.Locator(".strip h3 a").Nth(index).ClickAsync();
            await Expect(page.Locator($"{Rows} .id")).ToHaveTextAsync([name]);
            await page.ClickAsync($"{Rows} a");
            await Expect(page.Locator("#sheet h1")).ToHaveTextAsync(name);
            await Expect(page.Locator("b:text-is('x')")).ToHaveCountAsync(0);
            await page.Keyboard.PressAsync("Escape");
        }
    }

    [Theory]
    [InlineData(390)]
    [InlineData(320)]
    public async Task The_whole_Norwegian_menu_shows_on_a_phone(int width)
    {
        var url = await reports.RunAsync(
            $"menu-{width}",
            TestFiles.InRepository("samples/soknedal"),
            "--language",
            "nb"
        );
        await using var visit = await chromium.OpenAsync(
            url,
            new()
            {
                ViewportSize = new() { Width = width, Height = 800 },
            }
        );

        var items = visit.Page.Locator(".bar nav a");
        await Expect(items).ToHaveTextAsync(["Sammendrag", "Liste", "Strekninger", "Risiko", "Data"]);
        Assert.InRange(await items.Last.EvaluateAsync<double>("item => item.getBoundingClientRect().right"), 0, width);
    }

    [Fact]
    public async Task Soknedal_fits_a_phone_in_Norwegian_and_says_why_it_has_no_map()
    {
        var url = await reports.RunAsync("soknedal", TestFiles.InRepository("samples/soknedal"), "--language", "nb");
        await using var visit = await chromium.OpenAsync(
            url,
            new()
            {
                ViewportSize = new() { Width = 360, Height = 740 },
                ColorScheme = ColorScheme.Dark,
            }
        );
        var page = visit.Page;

        await Expect(page.Locator("#list")).ToContainTextAsync("ingen stikkrenne har posisjon");
        Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        await page.ClickAsync(".first a");
        await Expect(page.Locator("#sheet figure h3"))
            .ToContainTextAsync(["Tverrsnitt", "Gjentaksintervall mot tilstopping", "Kapasitetskurve", "Feiltre"]);
        await Expect(page.Locator("#sheet mark")).ToContainTextAsync(["Drivved"]);
        Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }

    [Fact]
    public async Task Tiles_come_from_the_configured_server_and_the_map_works_when_that_fails()
    {
        var status = 200;
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(System.Net.IPAddress.Loopback, 0));
        await using var server = builder.Build();
        server.Run(context =>
        {
            context.Response.StatusCode = status;
            context.Response.ContentType = "image/svg+xml";
            return context.Response.WriteAsync(
                "<svg xmlns='http://www.w3.org/2000/svg' width='256' height='256'><path d='M0 0h256v256H0z' fill='green'/></svg>"
            );
        });
        await server.StartAsync(TestContext.Current.CancellationToken);
        var origin = server.Urls.Single();
        var url = await reports.OfTableAsync(
            "tiles",
            "id,lat,lon\na,61,10\n",
            $"[report]\ntile_url = '{origin}/{{z}}/{{x}}/{{y}}'\ntile_credit = 'Test tiles'"
        );
        await using var visit = await chromium.OpenAsync(url, otherOrigin: origin);
        await Expect(visit.Page.Locator(".map-credit")).ToHaveTextAsync("Test tiles");

        // At zoom 14 the slippy-map formulas put 61° N, 10° E in this tile.
        var tile = await visit.Page.RunAndWaitForResponseAsync(
            () => visit.Page.ClickAsync("[data-zoom='-1']"),
            $"{origin}/14/8647/4665"
        );

        Assert.True(tile.Ok);

        visit.ExpectsFailedRequests = true;
        status = 503;
        var refused = await visit.Page.RunAndWaitForResponseAsync(
            () => visit.Page.ClickAsync("[data-zoom='-1']"),
            response => response.Url.StartsWith($"{origin}/13/", StringComparison.Ordinal)
        );
        Assert.Equal(503, refused.Status);
        await server.StopAsync(TestContext.Current.CancellationToken);
        await visit.Page.ClickAsync("[data-zoom='-1']");
        await visit.Page.ClickAsync(".map canvas");
        await visit.Page.ClickAsync(".map-tip a");
        await Expect(visit.Page.Locator("#sheet h1")).ToHaveTextAsync("a");
    }
}
