using System.Text.RegularExpressions;
using Microsoft.Playwright;
using RiskPipeline.Web.Tests.Browser;
using static Microsoft.Playwright.Assertions;

namespace RiskPipeline.Web.Tests.Served;

/// <summary>One run's list, opened as a file and as it is served.</summary>
[Collection(nameof(Network))]
public sealed class ListTests(Network network, Chromium chromium)
{
    private const string Ids = "#rows tbody .id";
    private const string Status = "#rows output";

    public static TheoryData<bool> IsFile => [true, false];

    [Theory, MemberData(nameof(IsFile))]
    public async Task Filter_sort_and_page_survive_a_reload_a_sheet_and_Back(bool isFile)
    {
        await using var visit = await chromium.OpenAsync(network.ListAddress(isFile));
        var page = visit.Page;
        var sorted = await IdsAsync("priority=1,2,survey,ok&sort=-expected_annual_loss");

        foreach (var priority in new[] { "1", "2", "survey", "ok" })
        {
            await page.CheckAsync($"[name=priority][value='{priority}']");
        }

        await page.ClickAsync("[data-key=expected_annual_loss] button");
        await Expect(page.Locator(Ids)).ToHaveTextAsync(sorted[..25]);
        await Button(page, "Next").ClickAsync();
        await page.ReloadAsync();
        await Expect(page.Locator(Ids)).ToHaveTextAsync(sorted[25..50]);
        await Expect(page.Locator("[name=priority]:checked")).ToHaveCountAsync(4);

        await page.Locator(Ids).First.ClickAsync();
        await page.ReloadAsync();
        await page.GetByRole(AriaRole.Link, new() { Name = "Previous" }).ClickAsync();
        await Expect(page.Locator(".sheet h1")).ToHaveTextAsync(sorted[24]);
        await page.GetByRole(AriaRole.Link, new() { Name = "←" }).ClickAsync();
        await Expect(page.Locator(Ids)).ToHaveTextAsync(sorted[..25]);

        await page.WaitForLoadStateAsync();
        await page.ClickAsync("[data-clear]");
        await Expect(page.Locator(Status)).ToHaveTextAsync($"1–25 of {Network.Culverts}");
        await page.GoBackAsync();
        await Expect(page.Locator(Status)).ToHaveTextAsync($"1–25 of {sorted.Count}");
        await Expect(page.Locator("select[name=sort]")).ToHaveValueAsync("-expected_annual_loss");
        await Expect(page.Locator("[name=priority]:checked")).ToHaveCountAsync(4);
    }

    [Fact]
    public async Task The_file_answers_an_address_as_the_server_does()
    {
        await using var visit = await chromium.OpenAsync(network.ListAddress(isFile: true));
        var columns = await visit
            .Page.Locator("#rows thead th")
            .EvaluateAllAsync<string[]>("all => all.map(th => th.dataset.key)");
        string[] queries =
        [
            .. columns.SelectMany(column => new[] { $"sort={column}", $"sort=-{column}" }),
            "route=%C3%B8kernVEIEN%20",
            "search=10",
            "action=replace,survey",
            "only=not_assessed",
            "box=59.9,9.9,60.2,10.1",
        ];
        foreach (var query in queries)
        {
            var expected = await IdsAsync(query);
            await visit.Page.GotoAsync(network.ListAddress(isFile: true, $"{query}&rows=1000"));

            Assert.NotEmpty(expected);
            await Expect(visit.Page.Locator(Ids)).ToHaveTextAsync(expected);
        }
    }

    [Theory, MemberData(nameof(IsFile))]
    public async Task The_map_keeps_its_view_and_offers_every_culvert_at_a_spot(bool isFile)
    {
        await using var visit = await chromium.OpenAsync(network.ListAddress(isFile));
        var (page, map) = (visit.Page, visit.Page.Locator(".map canvas"));

        // The map closes in on the four that share a position, which then lie at its centre.
        await page.FillAsync("[name=route]", "<I>r</I> ");
        await Expect(page.Locator(Ids)).ToHaveCountAsync(Network.OddIds.Length);
        await map.DblClickAsync();
        await Expect(page).ToHaveURLAsync(new Regex(@"map=60\.1\d+,[\d.]+,16\.00"));
        var zoomed = page.Url;
        await map.ClickAsync();
        await Expect(page.Locator(".map-tip a")).ToHaveCountAsync(Network.OddIds.Length);
        await page.Locator(".map-tip a", new() { HasText = "=1+1 · 1 Act now · <i>r</i>" }).ClickAsync();
        await Expect(page.Locator(".sheet h1")).ToHaveTextAsync("=1+1");
        await page.GoBackAsync();
        await Expect(page).ToHaveURLAsync(new Regex($"^{Regex.Escape(zoomed)}$"));

        await page.CheckAsync("[name=box]");
        await page.FillAsync("[name=route]", "");
        await Expect(page).ToHaveURLAsync(new Regex(@"\?box=.*,16\.00"));
        await Expect(page.Locator(Status)).ToHaveTextAsync("1–4 of 4");
        await page.ClickAsync("[data-zoom='0']");
        await Expect(page.Locator(Status)).ToHaveTextAsync($"1–25 of {Network.Culverts}");
    }

    [Theory, MemberData(nameof(IsFile))]
    public async Task A_phone_sorts_and_downloads_what_it_shows(bool isFile)
    {
        var phone = new BrowserNewContextOptions
        {
            ViewportSize = new() { Width = 390, Height = 800 },
        };
        await using var visit = await chromium.OpenAsync(network.ListAddress(isFile, "priority=1"), phone);
        var page = visit.Page;
        var expected = await IdsAsync("priority=1&sort=-id");

        await page.SelectOptionAsync("select[name=sort]", "-id");
        await Expect(page.Locator(Ids)).ToHaveTextAsync(expected.Take(25));
        await Expect(page.Locator(Ids).First).ToBeInViewportAsync();
        await Expect(page.Locator("[data-name=Loss]").First).ToBeVisibleAsync();
        var download = await page.RunAndWaitForDownloadAsync(() =>
            page.ClickAsync(isFile ? "[data-csv]" : "[data-extract]")
        );

        var path = await download.PathAsync();
        var downloaded = isFile
            ? TestFiles.ReadCsv(path).Select(row => row["id"])
            : SortAndExtractTests.RowsOf(File.ReadAllBytes(path)).Select(row => row.Elements().ElementAt(1).Value);
        Assert.Equal(expected.Select(id => isFile && id[0] == '=' ? $"'{id}" : id), downloaded);
    }

    [Fact]
    public async Task The_served_list_works_without_its_script()
    {
        await using var visit = await chromium.OpenAsync(
            network.ListAddress(isFile: false),
            new() { JavaScriptEnabled = false }
        );

        await visit.Page.CheckAsync("[name=priority][value='1']");
        await visit.Page.CheckAsync("[name=priority][value='ok']");
        await visit.Page.ClickAsync("[data-key=at_stake] button");

        await Expect(visit.Page.Locator(Ids))
            .ToHaveTextAsync((await IdsAsync("priority=1,ok&sort=-at_stake")).Take(25));
    }

    private static ILocator Button(IPage page, string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    private async Task<List<string>> IdsAsync(string query) =>
        [
            .. (await network.Open.GetAsync($"/api/runs/1/culverts?limit=1000&{query}"))["items"]!
                .AsArray()
                .Select(row => (string)row!["id"]!),
        ];
}
