using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using RiskPipeline.Reporting.Web.Downloads;

namespace RiskPipeline.Web.Tests.Served;

[Collection(nameof(Network))]
public sealed class ApiTests(Network network)
{
    private const string List = "/api/runs/current/culverts";

    [Fact]
    public async Task Pages_of_the_list_join_up_to_the_CSV()
    {
        List<string?> ids = [];
        for (var offset = 0; offset < Network.Culverts + 50; offset += 50)
        {
            var page = await network.Open.GetAsync($"{List}?limit=50&offset={offset}");
            Assert.Equal(Network.Culverts, (int?)page["total"]);
            ids.AddRange(Ids(page));
        }

        Assert.Equal(
            File.ReadLines(network.Folder["out/priorities.csv"])
                .Skip(1)
                .Select(line => line.Split(',')[1].TrimStart('\'')),
            ids
        );
    }

    [Theory]
    [InlineData("priority=1,watch", "priority", "1 watch")]
    [InlineData("priority=1&priority=ok", "priority", "1 ok")]
    [InlineData("action=replace", "action", "replace")]
    [InlineData("route=%C3%B8kernVEIEN", "route", "Økernveien")]
    [InlineData("search=%C3%B8kern", "route", "Økernveien")]
    [InlineData("search=%3CB%3E&priority=1", "id", "<b>x</b>")]
    public async Task A_filter_gives_exactly_the_rows_that_match(string query, string column, string values)
    {
        var all = (await network.Open.GetAsync($"{List}?limit=1000"))["items"]!.AsArray();
        var expected = all.Where(row => values.Split(' ').Contains((string?)row![column]))
            .Select(row => (string?)row!["id"])
            .ToList();
        var found = await network.Open.GetAsync($"{List}?limit=1000&{query}");

        Assert.NotEmpty(expected);
        Assert.Equal(expected, Ids(found));
        Assert.Equal(expected.Count, (int?)found["total"]);
    }

    [Fact]
    public async Task A_culvert_is_found_by_any_id_and_agrees_with_its_row()
    {
        foreach (var id in Network.OddIds.Select(Uri.EscapeDataString))
        {
            var row = (await network.Open.GetAsync($"{List}?search={id}"))["items"]!.AsArray().Single()!.AsObject();
            var culvert = await network.Open.GetAsync($"/api/runs/1/culvert?id={id}");

            Assert.All(row, cell => Assert.True(JsonNode.DeepEquals(cell.Value, culvert[cell.Key]), cell.Key));
        }
    }

    [Theory]
    [InlineData(List + "?priorty=1", 400, "Did you mean 'priority'")]
    [InlineData(List + "?priority=4", 400, "one of 1, 2, 3")]
    [InlineData(List + "?limit=1001", 400, "from 1 to 1000")]
    [InlineData(List + "?offset=-1", 400, "offset")]
    [InlineData("/api/runs/9999", 404, "no run 9999")]
    [InlineData("/api/runs/1/culvert", 400, "?id=")]
    [InlineData("/api/runs/1/culvert?id=%00", 404, "no culvert")]
    [InlineData("/api/runs/1/culvert?id=plain&height_m=NaN", 400, "height_m")]
    [InlineData("/api/runs/1/culvert?id=plain&width_m=3", 400, "diameter")]
    [InlineData("/api/runs/1/culvert?id=plain&height_m=4", 400, "does not fit")]
    [InlineData("/api/runs/1/culvert?id=plain&climate_pct=-90&land_cover_pct=-90", 400, "-90")]
    [InlineData("/api/runs/1/files/riskpipeline.db", 404, "no file")]
    [InlineData("/api/nothing", 404, "nothing")]
    public async Task A_bad_request_is_told_its_cause(string path, int status, string cause) =>
        Assert.Contains(cause, (string?)(await network.Open.SendAsync(path)).Json(status)["detail"]);

    [Theory]
    [InlineData("blocked_inlet_pct=60", "--shape pipe --diameter-m 1.6 --cover-m 2 --blocked-inlet-pct 60")]
    [InlineData("height_m=0,6", "--shape pipe --diameter-m 0.6 --cover-m 3")]
    [InlineData(
        "shape=box&height_m=2&width_m=3&barrels=2",
        "--shape box --height-m 2 --width-m 3 --barrels 2 --cover-m 1.6"
    )]
    public async Task A_what_if_agrees_with_the_assess_command(string query, string flags)
    {
        var expected = (
            await Tool.RunAsync([
                "assess",
                "--json",
                "--depth",
                "screening",
                "--area-km2",
                "0.2",
                "--runoff-l-s-km2",
                "20",
                .. flags.Split(' '),
            ])
        ).Json;
        var tried = await network.Open.GetAsync($"/api/runs/1/culvert?id=plain&{query}");

        Assert.Null(tried["rank"]);
        Assert.All(["capacity_flood_m3s", "capacity_extreme_m3s", "capacity_ratio"], key =>
            Near.Relative(expected.GetProperty(key).GetDouble(), (double?)tried[key], 1e-6, key)
        );
    }

    [Fact]
    public async Task A_what_if_with_the_recorded_values_changes_no_result()
    {
        var stored = await network.Open.GetAsync("/api/runs/1/culvert?id=plain");
        var tried = await network.Open.GetAsync("/api/runs/1/culvert?id=plain&height_m=1.6&area_km2=0.2&cover_m=2");
        tried["rank"] = stored["rank"]!.DeepClone();

        Assert.Equal(stored.ToJsonString(), tried.ToJsonString());
    }

    [Fact]
    public async Task Climate_and_land_cover_set_the_design_flood_and_change_nothing_stored()
    {
        var both = await network.Open.GetAsync("/api/runs/1/culvert?id=plain&climate_pct=10&land_cover_pct=60");
        var landCover = await network.Open.GetAsync("/api/runs/1/culvert?id=plain&land_cover_pct=60");
        var stored = await network.Open.GetAsync("/api/runs/1/culvert?id=plain");

        var todayM3s = (double)stored["accepted_flood_m3s"]!;
        Near.Relative(1.7 * todayM3s, (double?)both["design_flood_m3s"], 1e-6);
        Near.Relative(2.0 * todayM3s, (double?)landCover["design_flood_m3s"], 1e-6);
        Near.Relative(1.4 * todayM3s, (double?)stored["design_flood_m3s"], 1e-6);
    }

    [Fact]
    public async Task A_request_runs_once_and_a_scoped_one_leaves_the_current_list()
    {
        var request = new { requestId = "api-once", scope = new { routes = new[] { "<i>r</i>" } } };
        var run = await network.Open.RunAsync(request);
        var again = (await network.Open.SendAsync("/api/runs", JsonContent.Create(request))).Json(202);

        Assert.Equal(("complete", Network.OddIds.Length), ((string?)run["state"], (int?)run["culverts"]));
        Assert.Equal((string?)run["run_id"], (string?)again["run_id"]);
        Assert.Equal("1", (string?)(await network.Open.GetAsync("/api/runs/current"))["run_id"]);
    }

    [Theory]
    [InlineData("""{"requestId": "x", "scop": {}}""", "did you mean 'scope'")]
    [InlineData("""{"requestId": "x", "sources": ["other"]}""", "configured source")]
    [InlineData("{", "not valid JSON")]
    public async Task An_unusable_request_starts_nothing(string json, string cause)
    {
        var answer = await network.Open.SendAsync(
            "/api/runs",
            new StringContent(json, Encoding.UTF8, "application/json")
        );

        Assert.Contains(cause, (string?)answer.Json(400)["detail"]);
        Assert.DoesNotContain((await network.Open.GetAsync("/api/runs"))["items"]!.AsArray(), run =>
            (string?)run!["request_id"] == "x"
        );
    }

    [Fact]
    public async Task Every_file_that_a_run_writes_can_be_downloaded()
    {
        // The network has no bridges, terrain or roads.
        var files = Download
            .Descriptions.Keys.Where(name =>
                Path.GetFileNameWithoutExtension(name)
                    is not ("bridges" or "catchments" or "detours" or "unrecorded_crossings")
            )
            .ToList();
        var written = Directory.GetFiles(network.Folder["out"], "*.csv").Select(Path.GetFileName);
        Assert.Equivalent(written, files.Where(name => name.EndsWith(".csv", StringComparison.Ordinal)), strict: true);
        await Task.WhenAll(
            files.Select(async name =>
            {
                var answer = await network.Open.SendAsync($"/api/runs/1/files/{name}");
                Assert.Equal((200, Download.MediaTypeOf(name)), (answer.Status, answer.Headers["Content-Type"]));
                Assert.StartsWith("attachment", answer.Headers["Content-Disposition"]);
                var start = Path.GetExtension(name) switch
                {
                    ".html" => "<!DOCTYPE",
                    ".xlsx" => "PK",
                    ".gpkg" => "SQLite format 3",
                    ".geojson" => """{"type":"FeatureCollection""",
                    _ => await File.ReadAllTextAsync(network.Folder[$"out/{name}"]),
                };
                Assert.StartsWith(start, answer.Text.TrimStart());
            })
        );
    }

    private static IEnumerable<string?> Ids(JsonNode page) =>
        page["items"]!.AsArray().Select(row => (string?)row!["id"]);
}
