namespace RiskPipeline.Host.Tests.Advice;

/// <summary>The list of a whole network: short at the top, and with the risk there.</summary>
public sealed class NetworkAdviceTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Priorities_1_to_3_are_few_and_hold_the_largest_losses()
    {
        (await Tool.RunAsync("generate", "--count", "3000", "--seed", "1", "--out", folder["in"])).Succeeded();

        var rows = await ListAsync(folder["in"]);

        var largest = rows.Where(row => row["expected_annual_loss"] != "")
            .OrderByDescending(row => row.Number("expected_annual_loss"))
            .Take(100);
        Assert.InRange(largest.Count(NeedsWork), 85, 100);
        Assert.InRange(rows.Count(NeedsWork), 1, 0.25 * rows.Count);
        Assert.InRange(rows.Count(row => row["priority"] == "watch"), 1, 0.35 * rows.Count);
    }

    [Fact]
    public async Task Among_culverts_with_no_figure_what_is_at_stake_comes_first()
    {
        var path = folder.Write(
            "in/records.csv",
            "id,route,aadt,exposed_to\nforest,SV1,10,sediment\nmotorway,EV6,8000,\nfarm,PV1,10,\n"
        );

        var rows = await ListAsync(path);

        Assert.Equal(["motorway", "forest", "farm"], rows.Select(row => row["id"]));
        Assert.Equal(["survey", "survey", "survey"], rows.Select(row => row["action"]));
    }

    [Fact]
    public async Task In_Ringebu_the_E6_comes_before_private_and_forest_roads()
    {
        var rows = await ListAsync(TestFiles.Shared("real/nvdb/79_0520_ringebu.gml"));

        var before = rows.TakeWhile(row => row["route"] is not ['P' or 'S', ..]);
        Assert.Equal(204, before.Count(row => row["route"] == "EV6"));
    }

    [Fact]
    public async Task In_Columbia_County_what_the_surveyors_saw_gives_an_action()
    {
        var rows = await ListAsync(TestFiles.Shared("real/naacc/naacc-columbia.csv"));

        Assert.Equal(["clean"], ActionsFor("A severe obstruction"));
        Assert.Equal(["inspect"], ActionsFor("Clear damage"));
        Assert.Equal(["inspect"], ActionsFor("A large scour pool"));

        IEnumerable<string> ActionsFor(string reason) =>
            rows.Where(row => row["reason"].StartsWith(reason, StringComparison.Ordinal))
                .Select(row => row["action"])
                .Distinct();
    }

    private static bool NeedsWork(Dictionary<string, string> row) => row["priority"] is "1" or "2" or "3";

    private async Task<List<Dictionary<string, string>>> ListAsync(string path)
    {
        (await Tool.RunAsync("run", path, "--out", folder["out"], "--formats", "csv")).Succeeded();
        return TestFiles.ReadCsv(folder["out/priorities.csv"]);
    }
}
