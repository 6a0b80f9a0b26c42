using System.Net.Http.Json;

namespace RiskPipeline.Web.Tests.Served;

[Collection(nameof(Network))]
public sealed class StormTests(Network network)
{
    private const string SameOrigin = "Sec-Fetch-Site: same-origin";

    [Fact]
    public async Task The_API_answers_a_storm_once_and_starts_no_run()
    {
        var request = new
        {
            requestId = "storm-api",
            storm = new { rows = new[] { new { id = Network.Plain, peakM3s = 30 } } },
        };

        var first = await network.Open.SendAsync("/api/runs", JsonContent.Create(request));
        var again = await network.Open.SendAsync("/api/runs", JsonContent.Create(request));

        Assert.Equal((string?)first.Json(202)["storm_id"], (string?)again.Json(202)["storm_id"]);
        var storm = await network.Open.GetAsync(first.Headers["Location"]);
        Assert.Equal(
            (Network.Plain, Network.Culverts - 1),
            ((string?)storm["inspect"]![0]!["id"], (int?)storm["not_reached"])
        );
        Assert.StartsWith(
            "id,route",
            (await network.Open.SendAsync($"{first.Headers["Location"]}/files/storm.csv")).Text
        );
        Assert.DoesNotContain("storm-api", (await network.Open.SendAsync("/api/runs")).Text);
    }

    [Fact]
    public async Task The_form_takes_a_file_and_its_page_keeps_users_text_as_text()
    {
        var placed = await network.Open.SendAsync(
            "/storms",
            Form("storm-form", "route,return_period_yr\n<i>r</i>,200\n"),
            SameOrigin
        );

        var page = (await network.Open.SendAsync(placed.Headers["Location"])).Text;

        Assert.Contains("4 to inspect after it", page);
        Assert.Contains("&lt;b&gt;x&lt;/b&gt;", page);
        Assert.DoesNotContain("<b>x</b>", page);
        Assert.Equal(200, (await network.Open.SendAsync($"/api{placed.Headers["Location"]}/files/storm.xlsx")).Status);
        Assert.Contains("storm-form", (await network.Open.SendAsync("/storms")).Text);
    }

    [Fact]
    public async Task A_bad_file_is_refused_by_name_and_a_reader_may_not_ask()
    {
        var bad = await network.Open.SendAsync("/storms", Form("storm-bad", "id,peak_m3s\nplain,much\n"), SameOrigin);
        var reader = await network.Locked.SendAsync(
            "/storms",
            Form("storm-reader", "id,peak_m3s\nplain,1\n"),
            SameOrigin,
            $"Authorization: Bearer {Network.ReadToken}"
        );

        Assert.Equal((400, 403), (bad.Status, reader.Status));
        Assert.Contains("warning.csv cannot be used: row 2", bad.Text);
        Assert.Equal(404, (await network.Open.SendAsync("/storms/999")).Status);
    }

    private static MultipartFormDataContent Form(string requestId, string table) =>
        new() { { new StringContent(requestId), "request_id" }, { new StringContent(table), "files", "warning.csv" } };
}
