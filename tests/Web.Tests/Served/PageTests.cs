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
    public async Task A_reviewer_pages_and_filters_the_list_and_opens_sheets_whose_ids_stay_text()
    {
        await using var visit = await chromium.OpenAsync($"{network.Open.Url}/runs/current/list");
        var page = visit.Page;
        await Link(page, "Next").ClickAsync();
        await Assertions.Expect(page.Locator(".pager")).ToContainTextAsync($"26–50 of {Network.Culverts}");

        await page.Locator("[name=priority]").SelectOptionAsync("1");
        await page.Locator("[name=route]").FillAsync("<i>r</i>");
        await page.Keyboard.PressAsync("Enter");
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
        await using var visit = await chromium.OpenAsync($"{network.Open.Url}/runs/1/culvert?id={Network.Plain}");
        var (page, blockage) = (visit.Page, visit.Page.Locator("[name=blocked_inlet_pct]"));
        var decision = Assertions.Expect(page.Locator(".decision"));
        var stored = await page.Locator(".decision .reason").InnerTextAsync();

        await blockage.FillAsync("100");
        await decision.ToContainTextAsync("fully blocked");
        await Assertions.Expect(blockage).ToBeFocusedAsync();
        await Assertions.Expect(page.Locator("#what-if [role=status]")).ToContainTextAsync("Nothing is stored");
        Assert.EndsWith("blocked_inlet_pct=100", page.Url);

        await blockage.FillAsync("101");
        await Assertions.Expect(page.Locator("#what-if .error")).ToContainTextAsync("from 0 to 100");
        await decision.ToContainTextAsync(stored);

        await Link(page, "Reset").ClickAsync();
        await Assertions.Expect(page.Locator("#what-if .notice")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task An_operator_requests_a_rerun_and_is_taken_to_its_result()
    {
        await using var visit = await chromium.OpenAsync($"{network.Open.Url}/runs/1/list?route=Økernveien");
        var page = visit.Page;
        await Link(page, "Rerun this route").ClickAsync();
        await page.Locator("[name=climate_pct]").FillAsync("40");
        await page.Locator("[name=reason]").FillAsync("<b>after the storm</b>");
        await page.Keyboard.PressAsync("Enter");

        await Assertions.Expect(page.Locator(".headline")).ToContainTextAsync("Økernveien");
        await Assertions.Expect(page.Locator("main")).ToContainTextAsync("what-if +40");
        await Link(page, "Runs").ClickAsync();
        await Assertions.Expect(page.Locator("#runs")).ToContainTextAsync("<b>after the storm</b>");
    }

    [Fact]
    public async Task A_reader_signs_in_and_out_in_Norwegian()
    {
        await using var visit = await chromium.OpenAsync($"{network.Locked.Url}/sign-in");
        var page = visit.Page;
        await page.GetByLabel("Tilgangsnøkkel").FillAsync(Network.ReadToken);
        await page.Keyboard.PressAsync("Enter");
        await Link(page, "Kjøringer").ClickAsync();
        await Assertions.Expect(page.Locator("main")).ToContainTextAsync("kan lese, men ikke bestille");

        await page.GetByText("Logg ut").ClickAsync();
        await Assertions.Expect(page.Locator("h1")).ToHaveTextAsync("Logg inn");
        Assert.Empty(await page.Context.CookiesAsync());
    }

    [Fact]
    public async Task A_refused_what_if_names_the_field_as_the_form_does()
    {
        var answer = await network.Open.SendAsync($"/runs/1/culvert?id={Network.Plain}&area_km2=much");

        Assert.Contains("Catchment area must be a number", answer.Text);
    }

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
        Assert.All(["climate_pct must be a number", ">FV885</textarea>", "value=\"forty\""], text =>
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
