using System.Globalization;
using System.Text.RegularExpressions;
using RiskPipeline.Cluster.Tests.Rig;

namespace RiskPipeline.Cluster.Tests;

public sealed partial class StormTests(TestServers servers)
{
    private const string Event = "What happened in the last flood";

    [Fact]
    public async Task A_forecast_by_message_passes_a_waiting_run_and_its_filled_in_list_counts_in_the_next()
    {
        await using var site = await Installation.OnAsync(servers);
        (
            await Tool.RunAsync(
                "generate",
                "--terrain",
                "--cell-m",
                "2",
                "--count",
                "20",
                "--out",
                site.Folder["valley"]
            )
        ).Succeeded();
        site.Folder.Write("valley/inputs/rain.csv", SavedForecasts.RainfallTable);
        site.Variables["RISKPIPELINE_CONFIG"] = site.Folder.Write(
            "valley.toml",
            """
            formats = ["csv", "html"]
            sources = [{ name = "valley", path = "valley/inputs" }]
            terrain = { runoff_l_s_km2 = 50 }
            """
        );
        site.Worker("all");
        await site.Client.AskAsync("first");
        var before = List(site);
        var (lat, lon) = (before.Values.First().Number("lat"), before.Values.First().Number("lon"));
        string Storm(DateTimeOffset start) =>
            $$"""
                "storm": {"forecasts": [{{SavedForecasts.Met(lat, lon, start, [0, 5, 90, 8]).ToJsonString()}}]}
                """;
        using var night = new Gate(site.Database, "batches", "NEW.run_id = 2");
        File.AppendAllText(site.Folder["valley/inputs/rain.csv"], "\n");
        await site.Client.RequestAsync("""{"requestId": "night"}""");
        await night.ReachedAsync();

        var stale = await site.Client.AskAsync("stale", Storm(SavedForecasts.NextHour().AddDays(-3)));
        var ready = await site.Client.AskAsync("storm", Storm(SavedForecasts.NextHour()));

        Assert.Equal("RunRejected", stale.Text("type"));
        Assert.Contains("out of date", stale.Text("reason"));
        Assert.Equal(("ReportReady", "1", "1"), (ready.Text("type"), ready.Text("runId"), ready.Text("stormId")));
        night.Open();
        await site.Client.AnswerAsync("night");

        var book = site.Folder["out/storms/1/storm.xlsx"];
        var toInspect = TestFiles
            .ReadCsv(site.Folder["out/storms/1/storm.csv"])
            .FindAll(row => row["after"] == "inspect");
        var washedOut = toInspect.MaxBy(row => before[row["id"]].Number("return_period_washout_yr"))!["id"];
        var today = DateTime.UtcNow.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        CrewBook.Fill(book, row =>
            row["What to do"].StartsWith("Inspect", StringComparison.Ordinal)
                ? [("Date of visit", today), (Event, row["Culvert"] == washedOut ? "washout" : "none")]
                : []
        );
        Assert.Contains("storm.xlsx has been filled in", (await site.Client.AskAsync("forgotten")).Text("reason"));
        File.Move(book, site.Folder["valley/inputs/august.xlsx"]);

        Assert.Equal("ReportReady", (await site.Client.AskAsync("next")).Text("type"));

        var after = List(site);
        Assert.InRange(toInspect.Count, 3, before.Count);
        Assert.Matches("^[12]$", after[washedOut]["priority"]);
        Assert.True(before[washedOut].Number("return_period_washout_yr") > 25);
        Assert.InRange(after[washedOut].Number("return_period_washout_yr"), 1, 25.01);
        var lesson = Lesson().Match(File.ReadAllText(site.Folder["out/report.html"])).Value;
        var classes = Figures()
            .Matches(lesson)
            .Select(cell => double.Parse(cell.Groups[1].Value, CultureInfo.InvariantCulture))
            .Chunk(5)
            .ToList();
        double Total(int column) => classes.Sum(figures => figures[column]);
        Assert.Equal((toInspect.Count, 1, toInspect.Count - 1), (Total(0), Total(2), Total(4)));
        Near.Absolute(toInspect.Sum(row => row.Number("chance_of_washout")), Total(1), 0.15);
    }

    [Fact]
    public async Task A_storm_whose_message_is_lost_is_sent_again_and_a_repeated_id_gets_no_second_storm()
    {
        await using var site = await Installation.OnAsync(servers);
        var all = site.Worker("all");
        await site.Client.AskAsync("first");
        await all.EndAsync("TERM");
        site.Worker("ingest");
        const string Request = """{"requestId": "storm", "storm": {"returnPeriodYr": 50}}""";
        await site.Client.RequestAsync(Request);
        await site.Client.RequestAsync(Request);
        await Wait.UntilAsync(() => site.Store.Storms.Find(1) is not null);
        await site.Client.PurgeAsync();

        site.Worker("reporting");

        Assert.Equal("ReportReady", (await site.Client.AnswerAsync("storm")).Text("type"));
        Assert.Single(site.Store.Storms.Newest(10));
        Assert.Equal(Network.Culverts, TestFiles.ReadCsv(site.Folder["out/storms/1/storm.csv"]).Count);
    }

    private static Dictionary<string, Dictionary<string, string>> List(Installation site) =>
        TestFiles.ReadCsv(site.Folder["out/priorities.csv"]).ToDictionary(row => row["id"]);

    [GeneratedRegex("id=\"storm\".*?</table>", RegexOptions.Singleline)]
    private static partial Regex Lesson();

    [GeneratedRegex("<td class=\"n\">([0-9.]+)</td>")]
    private static partial Regex Figures();
}
