using System.Net;
using System.Text.RegularExpressions;
using RiskPipeline.Cluster.Tests.Rig;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Cluster.Tests;

/// <summary>The pages over PostgreSQL, with the runs left to a worker behind RabbitMQ.</summary>
public sealed class ServedTests(TestServers servers)
{
    private const string Announcement = "Listening on ";

    [Fact]
    public async Task A_run_requested_on_the_page_is_done_by_a_worker_and_can_be_worked_in()
    {
        await using var site = await Installation.OnAsync(servers);
        _ = new Exports(site);
        site.TurnOffSweep();
        site.Worker("all");
        var server = site.Start("serve", "--port", "0");
        await server.LogsAsync(Announcement);
        using var browser = new HttpClient(new HttpClientHandler { UseProxy = false })
        {
            BaseAddress = new(
                server.Lines.Single(line => line.StartsWith(Announcement, StringComparison.Ordinal))[
                    Announcement.Length..
                ]
            ),
            DefaultRequestHeaders = { { "Sec-Fetch-Site", "same-origin" } },
        };
        var cancellation = TestContext.Current.CancellationToken;
        async Task<string> PageAsync(string path) =>
            WebUtility.HtmlDecode(await browser.GetStringAsync(path, cancellation));

        var requestId = Regex.Match(await PageAsync("/runs"), """name="request_id" value="([^"]+)""").Groups[1].Value;
        using var form = new FormUrlEncodedContent([new("request_id", requestId), new("reason", "after the storm")]);
        using var answer = await browser.PostAsync("/runs", form, cancellation);
        var run = await site.FinishedAsync(1);

        Assert.Equal("/runs/1", answer.RequestMessage?.RequestUri?.AbsolutePath);
        Assert.Equal((RunState.Complete, "after the storm"), (run.State, run.Reason));
        Assert.Contains($"{Exports.Blocked} of {Exports.Culverts} culverts need action now", await PageAsync("/"));
        var list = await PageAsync("/runs/1/list?priority=1&only=below:present&sort=-id");
        Assert.Contains($"1–{Exports.Blocked} of {Exports.Blocked}", list);
        Assert.Equal("K9", Regex.Match(list, """<a class="id"[^>]*>([^<]+)""").Groups[1].Value);
        Assert.Contains("With these values", await PageAsync("/runs/1/culvert?id=K9&blocked_inlet_pct=0"));
    }
}
