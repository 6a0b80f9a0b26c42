using Microsoft.Playwright;
using RiskPipeline.Web.Tests.Browser;
using static Microsoft.Playwright.Assertions;

namespace RiskPipeline.Web.Tests.Served;

/// <summary>What the program recommends, what an engineer decides and what a crew reports, in both views.</summary>
public sealed class AdviceTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Pages_give_the_price_the_computed_verdict_beside_an_override_and_a_crews_note()
    {
        folder.Write(
            "in/culverts.csv",
            """
            id,shape,diameter_m,cover_m,area_km2,runoff_l_s_km2,blocked_inlet_pct
            small,pipe,0.4,1,2,20,0
            overruled,pipe,0.4,1,2,20,0
            lapsed,pipe,0.4,1,2,20,0
            blocked,pipe,1.6,2,0.2,20,100
            """
        );
        await RunAsync();
        folder.Write(
            "in/since.csv",
            $"""
            id,override_priority,override_reason,override_date,override_until,work_done,work_date,crew_note
            overruled,3,The road is to be moved,2020-01-01,,,,
            lapsed,3,Only for the winter,2020-01-01,2020-05-01,,,
            blocked,,,,,cleaned,{DateOnly.FromDateTime(DateTime.UtcNow.AddDays(-2)):O},Beavers <upstream>
            """
        );
        await RunAsync();
        var small = TestFiles.ReadCsv(folder["out/priorities.csv"]).Single(row => row["id"] == "small");
        await using var server = await Server.StartAsync("--store", folder["out/riskpipeline.db"]);
        var file = new Uri(folder["out/report.html"]).AbsoluteUri;

        foreach (var (summary, list) in new[] { (server.Url, $"{server.Url}/runs/2/list"), (file, $"{file}#list") })
        {
            await using var visit = await chromium.OpenAsync(summary);
            var page = visit.Page;
            await Expect(page.Locator(".changes tr", new() { HasText = "Cleaned" }).Last)
                .ToContainTextAsync("Beavers <upstream>");

            await page.GotoAsync($"{list}?search=small");
            var price = await page.Locator("#rows [data-name=Cost]").InnerTextAsync();
            await Expect(await OpenAsync(page, "small")).ToContainTextAsync($"Replace {price} NOK");
            await Expect(page.Locator(".decision .size")).ToHaveTextAsync(small["action_section"]);

            await page.GotoAsync($"{list}?only=overruled");
            await Expect(page.Locator("#rows tbody tr")).ToContainTextAsync("computed: 1 Act now, replace");
            await Expect(await OpenAsync(page, "overruled")).ToContainTextAsync("Computed: 1 Act now, replace. Today");

            await page.GotoAsync($"{list}?only=lapsed");
            await Expect(await OpenAsync(page, "lapsed")).ToContainTextAsync("the override of 2020-01-01 has lapsed");

            await page.GotoAsync($"{list}?search=blocked");
            await Expect(await OpenAsync(page, "blocked")).ToContainTextAsync("note: Beavers <upstream>");
        }
    }

    [Fact]
    public async Task A_what_if_on_a_bridge_neither_offers_nor_takes_the_size_of_a_barrel()
    {
        (
            await Tool.RunAsync(
                "run",
                TestFiles.InRepository("samples/bridges"),
                "--out",
                folder["out"],
                "--formats",
                "csv"
            )
        ).Succeeded();
        await using var server = await Server.StartAsync("--store", folder["out/riskpipeline.db"]);
        await using var visit = await chromium.OpenAsync($"{server.Url}/runs/1/culvert?id=synthetic-sound");

        await visit.Page.FillAsync("[name=blocked_inlet_pct]", "50");
        var refusal = await server.SendAsync("/api/runs/1/culvert?id=synthetic-sound&height_m=6");

        await Expect(visit.Page.Locator("#what-if .notice")).ToContainTextAsync("With these values");
        await Expect(visit.Page.Locator("[name=height_m]")).ToHaveCountAsync(0);
        Assert.Equal("Height is for a culvert, and this is a bridge.", (string?)refusal.Json(400)["detail"]);
    }

    /// <summary>Opens the sheet of the list's one row, and gives its decision.</summary>
    private static async Task<ILocator> OpenAsync(IPage page, string id)
    {
        await Expect(page.Locator("#rows tbody .id")).ToHaveTextAsync([id]);
        await page.ClickAsync("#rows tbody .id");
        await page.WaitForLoadStateAsync();
        return page.Locator(".decision");
    }

    private async Task RunAsync() =>
        (await Tool.RunAsync("run", folder["in"], "--out", folder["out"], "--formats", "csv,html")).Succeeded();
}
