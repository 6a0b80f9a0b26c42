namespace RiskPipeline.Host.Tests.Bridges;

public sealed class BridgeCommandTests : IDisposable
{
    private const string River =
        "--kind bridge --q10-m3s 28 --q200-m3s 46 --slope 0.01 --stream-width-m 12 --bed-d50-mm 60";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Marylands_scour_critical_crossings_are_urgent_and_none_passes()
    {
        await RunAsync(TestFiles.Shared("real/bridges/nbi-maryland-2024.txt"));

        var list = Read("priorities.csv");
        var critical = Read("bridges.csv").Where(row => row["nbi_scour_code"] is "0" or "1" or "2" or "3").ToList();
        Assert.Equal(2904, list.Count);
        Assert.Equal(1042, list.Count(row => row["kind"] == "culvert"));
        Assert.DoesNotContain(list, row => row["priority"] == "ok" || row["reason"].Contains("computation failed"));
        Assert.Equal(35, critical.Count);
        Assert.All(critical, row => Assert.Contains(row["priority"], (string[])["1", "2"]));
        Assert.Equal(263, Read("findings.csv").Count(row => row["column"] == "lat"));
    }

    [Fact]
    public async Task Bridges_and_culverts_share_the_list_the_pages_and_the_budget()
    {
        await RunAsync(TestFiles.InRepository("samples/bridges"));
        var plan = await Tool.RunAsync("plan", "--store", folder["out/riskpipeline.db"], "--budget", "3000000");

        var priorities = Read("priorities.csv")
            .ToDictionary(row => row["id"], row => $"{row["kind"]} {row["priority"]}");
        Assert.Equal("bridge ok", priorities["synthetic-sound"]);
        Assert.Equal("bridge 2", priorities["synthetic-floodplain"]);
        Assert.Equal("bridge survey", priorities["synthetic-no-foundation"]);
        Assert.Equal("culvert 1", priorities["synthetic-culvert"]);
        Assert.Equal((6 * 4) + 1, Read("bridges.csv").Count);
        Assert.Contains("synthetic-floodplain", plan.Succeeded().Out);
        Assert.Contains("synthetic-culvert", plan.Out);
        Assert.Contains("The bridge with its water levels and scour", File.ReadAllText(folder["out/report.html"]));
    }

    [Fact]
    public async Task Assess_gives_a_bridges_stages_and_its_level_at_a_flow()
    {
        var flags = $"assess {River} --bridge-opening-m 9 --bridge-soffit-m 2.8 --piers 0 --flow-m3s 55 --json";

        var json = (await Tool.RunAsync(flags.Split(' '))).Json;

        // Case OPE04 of the reference figures.
        Near.Absolute(2.2915, json.GetProperty("headwater_m").GetDouble(), 0.005);
        Near.Absolute(1.6418, json.GetProperty("abutment_scour_m").GetDouble(), 0.005);
        Assert.Equal("bridge", json.GetProperty("kind").GetString());
        Assert.Equal(4, json.GetProperty("bridge").GetArrayLength());
    }

    [Fact]
    public async Task Size_gives_the_cost_surface_and_its_least_point()
    {
        var json = (await Tool.RunAsync($"size {River} --json".Split(' '))).Json;

        var totals = json.GetProperty("surface")
            .EnumerateArray()
            .Select(design => design.GetProperty("total_annual_cost").GetDouble())
            .ToList();
        Assert.InRange(totals.Count, 40, 120);
        Assert.Equal(totals.Min(), json.GetProperty("least_cost").GetProperty("total_annual_cost").GetDouble());
        Assert.Equal(12, json.GetProperty("proposal").GetProperty("bridge_opening_m").GetDouble());
    }

    [Theory]
    [InlineData("size --kind bridge --q10-m3s 28 --q200-m3s 46", "slope, stream_width_m")]
    [InlineData("size --flow-m3s 2 --stream-width-m 12", "--stream-width-m is for a bridge")]
    [InlineData($"size {River} --road-level-m 3", "--road-level-m is for a culvert")]
    public async Task Size_names_what_is_missing_or_misplaced(string flags, string message)
    {
        var outcome = await Tool.RunAsync(flags.Split(' '));

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Error);
    }

    private async Task RunAsync(string input) =>
        (await Tool.RunAsync("run", input, "--out", folder["out"])).Succeeded();

    private List<Dictionary<string, string>> Read(string file) => TestFiles.ReadCsv(folder[$"out/{file}"]);
}
