namespace RiskPipeline.Host.Tests.Roads;

/// <summary>The road stage through the real command and store.</summary>
public sealed class RoadStageTests : IDisposable
{
    private const string Table = """
        id,lat,lon,shape,diameter_m,cover_m,area_km2,runoff_l_s_km2
        K1,61.2604301,10.5290844,pipe,0.6,1.5,0.8,30

        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_later_night_a_scoped_rerun_and_a_repeat_equal_a_fresh_run()
    {
        var roads = TestFiles.InRepository("tests/Host.Tests/Inputs/Cases/22-osm-culvert-on-road/roads.osm");
        folder.Write("in/roads.osm", File.ReadAllText(roads));
        folder.Write("in/culverts.csv", Table);
        var settings = folder.Write("c.toml", $"[[sources]]\nname = 'all'\npath = '{folder["in"]}'\n");
        await RunAsync("out", "rerun", "--config", settings);
        folder.Write("in/culverts.csv", $"{Table}K2,61.2599201,10.5142191,pipe,0.6,1.5,0.8,30\n");

        await RunAsync("out", "rerun", "--config", settings);
        var night = Files("out");
        await RunAsync("out", "rerun", "--config", settings, "--id", "K1");
        await RunAsync("out", "rerun");
        await RunAsync("fresh", "rerun", "--config", settings);

        Assert.Equal(Files("fresh"), night);
        Assert.Equal(night, Files("out"));
        Assert.Equal(["detour", "isolated"], Detours("out").Select(row => row["status"]));
        Assert.Equal(Detours("out")[0], Assert.Single(Detours("out/runs/3")));
    }

    private async Task RunAsync(string output, params string[] arguments) =>
        (await Tool.RunAsync([.. arguments, "--formats", "csv", "--out", folder[output]])).Succeeded();

    private List<Dictionary<string, string>> Detours(string output) =>
        TestFiles.ReadCsv(folder[$"{output}/detours.csv"]);

    private string[] Files(string output) =>
        [
            .. "priorities detours findings measures"
                .Split(' ')
                .Select(name => File.ReadAllText(folder[$"{output}/{name}.csv"])),
        ];
}
