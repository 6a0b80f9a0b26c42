namespace RiskPipeline.Host.Tests;

public sealed class ChecksSampleTests(ChecksSampleTests.SampleRun run) : IClassFixture<ChecksSampleTests.SampleRun>
{
    private static readonly string Settings = TestFiles.InRepository("samples/checks/settings.toml");

    [Theory]
    [InlineData("storage", "storage", "fail")]
    [InlineData("scour", "outlet_scour", "fail")]
    [InlineData("seepage", "lane", "flag")]
    [InlineData("seepage", "bligh", "flag")]
    [InlineData("seepage", "heave", "fail")]
    [InlineData("seepage", "sellmeijer", "fail")]
    [InlineData("levee", "non_closure", "fail")]
    [InlineData("levee", "crest_height", "fail")]
    public void Every_check_passes_once_and_falls_short_once(string pair, string check, string shortfall)
    {
        var rows = run.Table("checks").Where(row => row["check"] == check).ToDictionary(row => row["id"]);
        var (good, bad) = (rows[$"{pair}-pass"], rows[$"{pair}-fail"]);

        Assert.Equal(("pass", shortfall), (good["verdict"], bad["verdict"]));
        Assert.True(good.Number("margin") > 1 && bad.Number("margin") < 1);
    }

    [Fact]
    public void Checks_reach_the_priority_list()
    {
        var priorities = run.Table("priorities").ToDictionary(row => row["id"], row => row["priority"]);

        Assert.Empty(run.Table("findings"));
        Assert.Equal(
            ["2", "survey", "ok", "watch"],
            new[] { "levee-fail", "levee-unsurveyed", "levee-pass", "scour-fail" }.Select(id => priorities[id])
        );
        Assert.Equal(priorities["storage-fail"], priorities["storage-pass"]);
    }

    [Fact]
    public void Only_the_fully_surveyed_sound_route_meets_its_target() =>
        Assert.Equal(
            [
                ("SYN-GAP", "1", "not_assessed"),
                ("SYN-LEVEE", "1", "fail"),
                ("SYN-ROAD", "0", "fail"),
                ("SYN-SOUND", "0", "pass"),
            ],
            run.Table("routes").Select(row => (row["route"], row["not_assessed"], row["verdict_present"]))
        );

    [Fact]
    public void A_routes_bounds_follow_from_its_rows_in_the_list()
    {
        double[] each =
        [
            .. run.Table("priorities")
                .Where(row => row["route"] == "SYN-ROAD")
                .Select(row => row.Number("annual_failure_probability")),
        ];
        var route = run.Table("routes").Single(row => row["route"] == "SYN-ROAD");

        Near.Relative(each.Max(), route.Number("annual_probability_low"), 1e-6);
        Near.Relative(
            1 - each.Aggregate(1.0, (none, probability) => none * (1 - probability)),
            route.Number("annual_probability_high"),
            1e-6
        );
        Assert.True(route.Number("expected_annual_loss") > 0);
    }

    [Fact]
    public void A_gate_gets_its_share_of_the_target()
    {
        var gate = run.Table("requirements")
            .Single(row => row["id"] == "levee-fail" && row["mechanism"] == "non_closure");

        Near.Relative(0.001 * 0.04 / 4, gate.Number("required_probability"), 1e-6);
        Near.Absolute(4.265, gate.Number("required_reliability_index"), 0.0005);
        Assert.Equal(("fail", "fail"), (gate["verdict_present"], gate["verdict_horizon"]));
    }

    [Fact]
    public async Task A_rerun_of_one_sound_culvert_does_not_pass_its_route()
    {
        using var folder = new TempFolder();

        (
            await Tool.RunAsync(
                "rerun",
                "--id",
                "gap-1",
                "--route",
                "SYN-SOUND",
                "--config",
                Settings,
                "--store",
                run.Store,
                "--out",
                folder.Path
            )
        ).Succeeded();

        var routes = TestFiles.ReadCsv(
            Assert.Single(Directory.GetFiles(folder.Path, "routes.csv", SearchOption.AllDirectories))
        );
        var verdicts = routes.ToDictionary(row => row["route"], row => row["verdict_present"]);
        Assert.Equal(("not_assessed", "pass"), (verdicts["SYN-GAP"], verdicts["SYN-SOUND"]));
    }

    public sealed class SampleRun : IAsyncLifetime
    {
        private readonly TempFolder folder = new();

        public string Store => folder["riskpipeline.db"];

        public List<Dictionary<string, string>> Table(string name) => TestFiles.ReadCsv(folder[$"{name}.csv"]);

        public async ValueTask InitializeAsync() =>
            (
                await Tool.RunAsync(
                    "run",
                    TestFiles.InRepository("samples/checks/synthetic-checks.csv"),
                    "--config",
                    Settings,
                    "--out",
                    folder.Path
                )
            ).Succeeded();

        public ValueTask DisposeAsync()
        {
            folder.Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
