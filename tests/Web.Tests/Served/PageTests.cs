using Microsoft.Playwright;
using RiskPipeline.Web.Tests.Browser;

namespace RiskPipeline.Web.Tests.Served;

[Collection(nameof(Network))]
public sealed class PageTests
{
    private readonly Network network;
    private readonly Chromium chromium;

    public PageTests(Network network, Chromium chromium)
    {
        (this.network, this.chromium) = (network, chromium);
        Assertions.SetDefaultExpectTimeout(60_000);
    }

    [Fact]
    public async Task Every_section_opens_on_a_phone_without_scrolling_sideways()
    {
        await using var visit = await chromium.OpenAsync(
            network.Open.Url,
            new()
            {
                ViewportSize = new() { Width = 390, Height = 800 },
            }
        );
        foreach (var section in new[] { "List", "Routes", "Risk", "Data", "Files", "Runs", "Summary" })
        {
            await visit.Page.Locator(".bar").GetByText(section, new() { Exact = true }).ClickAsync();
            await Assertions.Expect(visit.Page.Locator(".bar [aria-current]")).ToHaveTextAsync(section);
            await LoadedAsync(visit.Page);
            Assert.Equal(
                (section, 390),
                (section, await visit.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"))
            );
        }
    }

    [Fact]
    public async Task A_reviewer_opens_sheets_whose_ids_stay_text()
    {
        await using var visit = await chromium.OpenAsync($"{network.Open.Url}/runs/current/list?route=<i>r</i>");
        var page = visit.Page;
        await Assertions.Expect(page.Locator(".list tbody tr")).ToHaveCountAsync(Network.OddIds.Length);
        foreach (var id in Network.OddIds)
        {
            await Link(page, id).First.ClickAsync();
            await Assertions.Expect(page.Locator("h1")).ToHaveTextAsync(id);
            await LoadedAsync(page);
            await Link(page, "← List").ClickAsync();
            await Assertions.Expect(page.Locator("[name=route]")).ToHaveValueAsync("<i>r</i>");
        }
    }

    [Fact]
    public async Task The_what_if_form_recalculates_as_one_types()
    {
        await using var visit = await chromium.OpenAsync($"{network.Open.Url}/runs/current/culvert?id={Network.Plain}");
        var (page, blockage) = (visit.Page, visit.Page.Locator("[name=blocked_inlet_pct]"));
        var decision = Assertions.Expect(page.Locator(".decision"));
        var stored = await page.Locator(".decision .reason").InnerTextAsync();

        await blockage.FillAsync("100 %");
        await decision.ToContainTextAsync("fully blocked");
        await Assertions.Expect(blockage).ToBeFocusedAsync();
        await Assertions.Expect(page.Locator("#what-if [role=status]")).ToContainTextAsync("Nothing is stored");
        Assert.EndsWith("/runs/1/culvert?id=plain&blocked_inlet_pct=100+%25", page.Url);

        await blockage.FillAsync("101");
        await Assertions.Expect(page.Locator("#what-if .error")).ToContainTextAsync("from 0 to 100");
        await decision.ToContainTextAsync(stored);

        await Link(page, "Reset").ClickAsync();
        await Assertions.Expect(page.Locator("#what-if .notice")).ToHaveCountAsync(0);

        await page.FillAsync("[name=height_m]", "2");
        await Assertions.Expect(page.Locator("[name=width_m]")).ToHaveAttributeAsync("placeholder", "2");
        await Assertions.Expect(page.Locator("[name=cover_m]")).ToHaveAttributeAsync("placeholder", "1.6");
        await Assertions.Expect(page.Locator(".inputs tr:has([title=height_m])")).ToContainTextAsync("typed in");
    }

    [Fact]
    public async Task An_operator_requests_a_rerun_and_is_taken_to_its_result()
    {
        await using var visit = await chromium.OpenAsync($"{network.Open.Url}/runs/1/list?route=Økernveien");
        var page = visit.Page;
        await Link(page, "Rerun this route").ClickAsync();
        await page.Locator("[name=climate_pct]").FillAsync("900");
        await page.Locator("[name=ids]").FillAsync("mistyped");
        await Assertions.Expect(page.Locator("#rerun")).ToContainTextAsync("New files are not read");
        await page.Locator("[name=reason]").FillAsync("<b>after the storm</b>");
        await page.Keyboard.PressAsync("Enter");

        await Assertions
            .Expect(page.Locator(".headline"))
            .ToContainTextAsync(
                "No culvert has the id 'mistyped'. Routes: Økernveien. Scenarios: climate (climate 900 %"
            );
        var run = await network.Open.GetAsync($"/api{new Uri(page.Url).AbsolutePath}/culvert?id={Network.Plain}");
        var tried = await network.Open.GetAsync($"/api/runs/1/culvert?id={Network.Plain}&climate_pct=900");
        Assert.Equal("3", (string?)tried["priority"]);
        Assert.All(["priority", "design_flood_m3s"], key => Assert.Equal($"{tried[key]}", $"{run[key]}"));
        await Link(page, "Runs").ClickAsync();
        await Assertions.Expect(page.Locator("#runs")).ToContainTextAsync("<b>after the storm</b>");
        await Assertions.Expect(page.Locator("#runs")).ToContainTextAsync("Routes: Økernveien");
    }

    [Fact]
    public async Task Behind_an_HTTPS_proxy_a_reader_signs_in_and_is_asked_again_once_signed_out()
    {
        await using var proxy = await HttpsProxy.StartAsync(network.Locked.Url);
        await using var visit = await chromium.OpenAsync(
            $"{proxy.Urls.Single()}/sign-in",
            new() { IgnoreHTTPSErrors = true }
        );
        var page = visit.Page;
        await page.GetByLabel("Tilgangsnøkkel").FillAsync(Network.ReadToken);
        await page.Keyboard.PressAsync("Enter");
        await Link(page, "Kjøringer").ClickAsync();
        await Assertions.Expect(page.Locator("main")).ToContainTextAsync("kan lese, men ikke bestille");
        Assert.True(Assert.Single(await page.Context.CookiesAsync()) is { Secure: true, HttpOnly: true });

        var sheet = await page.Context.NewPageAsync();
        await sheet.GotoAsync($"{proxy.Urls.Single()}/runs/1/culvert?id={Network.Plain}");
        await page.GetByText("Logg ut").ClickAsync();
        await Assertions.Expect(page.Locator("h1")).ToHaveTextAsync("Logg inn");
        Assert.Empty(await page.Context.CookiesAsync());

        visit.ExpectsFailedRequests = true;
        await sheet.FillAsync("[name=height_m]", "2");
        await sheet.GetByLabel("Tilgangsnøkkel").FillAsync(Network.ReadToken);
        await sheet.Keyboard.PressAsync("Enter");
        await Assertions.Expect(sheet.Locator("[name=height_m]")).ToHaveValueAsync("2");
    }

    [Fact]
    public async Task A_Norwegian_browser_gets_Norwegian_until_its_reader_chooses_English()
    {
        var address = network.ListAddress(isFile: false, "priority=1");
        await using var visit = await chromium.OpenAsync(address, new() { Locale = "nb-NO" });
        await Assertions.Expect(visit.Page.Locator("h1")).ToHaveTextAsync("Listen");

        await visit.Page.GetByText("English").ClickAsync();

        await Assertions.Expect(visit.Page.Locator("h1")).ToHaveTextAsync("The list");
        Assert.Equal(address, visit.Page.Url);
    }

    [Theory]
    [InlineData("area_km2=much", "Catchment area must be a number from 0.00001 to 50000.")]
    [InlineData("diameter_m=0.8", "“diameter_m”, which is not one of these fields")]
    public async Task A_refused_what_if_says_why_in_the_words_of_the_form(string query, string cause) =>
        Assert.Contains(cause, (await network.Open.SendAsync($"/runs/1/culvert?id={Network.Plain}&{query}")).Text);

    [Fact]
    public async Task A_link_to_a_file_that_the_run_lacks_leads_to_a_page() =>
        Assert.Contains(
            "<h1>Not found</h1>",
            (await network.Open.SendAsync("/api/runs/1/files/detours.csv", null, "Accept: text/html")).Text
        );

    [Fact]
    public async Task A_refused_rerun_form_keeps_what_was_typed()
    {
        var form = new FormUrlEncodedContent([
            new("request_id", "typo"),
            new("routes", "FV885"),
            new("climate_pct", "forty"),
        ]);
        var answer = await network.Open.SendAsync("/runs", form, "Sec-Fetch-Site: same-origin");

        Assert.Equal(400, answer.Status);
        Assert.All(["Climate must be a number", ">FV885</textarea>", "value=\"forty\""], text =>
            Assert.Contains(text, answer.Text)
        );
    }

    // Asked of the page itself: WaitForLoadStateAsync can miss an event that fires as it starts to listen.
    private static async Task LoadedAsync(IPage page) =>
        await page.EvaluateAsync(
            "document.readyState === 'complete' || new Promise(done => addEventListener('load', () => done(true)))"
        );

    private static ILocator Link(IPage page, string name) =>
        page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });
}
