namespace RiskPipeline.Host.Tests.Advice;

/// <summary>Small inputs that once got wrong advice, through the real command with its default settings.</summary>
public sealed class AdviceCaseTests(AdviceCaseTests.Run run) : IClassFixture<AdviceCaseTests.Run>
{
    [Theory]
    [InlineData("curve-number", "1", "unacceptable")]
    [InlineData("curve-number-and-runoff", "1", "unacceptable")]
    [InlineData("coefficient-and-runoff", "survey", "")]
    [InlineData("stone-box", "1", "unacceptable")]
    [InlineData("steel-tailwater-99", "2", "unacceptable")]
    [InlineData("steel-tailwater-100", "2", "unacceptable")]
    [InlineData("drowned-no-length", "1", "unacceptable")]
    [InlineData("drowned-with-length", "1", "unacceptable")]
    [InlineData("false-alarm", "ok", "acceptable")]
    [InlineData("worst-condition", "2", "unacceptable")]
    [InlineData("collapsed", "1", "unacceptable")]
    [InlineData("fully-blocked", "1", "unacceptable")]
    [InlineData("rail-blocked-85", "1", "unacceptable")]
    [InlineData("motorway-95-blocked", "1", "unacceptable")]
    [InlineData("cover-known", "1", "unacceptable")]
    [InlineData("cover-absent", "1", "unacceptable")]
    [InlineData("cover-unreadable", "1", "unacceptable")]
    [InlineData("huge-catchment-driest", "1", "unacceptable")]
    [InlineData("huge-catchment-no-runoff", "1", "unacceptable")]
    [InlineData("tiny-catchment-no-runoff", "survey", "")]
    public void A_case_gets_its_priority_and_class(string id, string priority, string riskClass) =>
        Assert.Equal((priority, riskClass), (run[id]["priority"], run[id]["risk_class"]));

    [Fact]
    public void A_paved_catchment_is_not_judged_by_NIFS()
    {
        Assert.Equal(run["curve-number"]["design_flood_m3s"], run["curve-number-and-runoff"]["design_flood_m3s"]);
        Assert.Matches("the flood methods differ 1[45]-fold", run["curve-number-and-runoff"]["warnings"]);
        Assert.Equal("idf_station", run["coefficient-and-runoff"]["missing"]);
        Assert.Equal("It cannot be assessed without rainfall data.", run["coefficient-and-runoff"]["reason"]);
    }

    [Theory]
    [InlineData("stone-box", 12)]
    [InlineData("steel-tailwater-99", 57)]
    [InlineData("steel-tailwater-100", 53)]
    public void HDS5_decides_and_every_column_holds_its_figures(string id, double decidingYr)
    {
        Assert.Equal("hds5", run[id]["decided_by"]);
        Near.Absolute(decidingYr, run[id].Number("return_period_yr"), 1);
        Assert.Equal(run[id]["return_period_yr"], run[id]["return_period_flood_yr"]);
        Assert.Equal(run[id]["return_period_yr"], run[id]["return_period_flood_hds5_yr"]);
        Assert.Equal(run[id]["capacity_m3s"], run[id]["capacity_flood_m3s"]);
        Assert.DoesNotContain("> 1000", run[id]["reason"]);
    }

    [Fact]
    public void A_little_tailwater_is_no_alarm() =>
        Near.Absolute(1.11, run["false-alarm"].Number("capacity_m3s"), 0.01);

    [Fact]
    public void Damage_is_a_risk()
    {
        Assert.Matches("^(3|watch)$", run["needs-a-measure"]["priority"]);
        Assert.NotEqual("none", run["needs-a-measure"]["action"]);
        Assert.True(Loss("worst-condition") > Loss("needs-a-measure") && Loss("needs-a-measure") > Loss("sound"));
        Assert.Matches("^(repair|replace)$", run["worst-condition"]["least_cost_measure"]);
        Assert.Equal(1, run["collapsed"].Number("annual_failure_probability"));
        Assert.Equal(0, run["collapsed"].Number("capacity_m3s"));
    }

    [Theory]
    [InlineData("worst-condition")]
    [InlineData("collapsed")]
    public void A_three_metre_pipe_is_not_replaced_by_a_smaller_one(string id) =>
        Assert.Matches(@"(^pipe|×) ([3-9])(\.\d+)? m", run[id]["proposed_section"]);

    [Theory]
    [InlineData("embankment-slides")]
    [InlineData("overgrowth")]
    public void A_recorded_hazard_is_no_better_than_none_recorded(string id)
    {
        const string Probability = "annual_failure_probability";
        Assert.True(run[id].Number(Probability) >= run["nothing-recorded"].Number(Probability));
        Assert.True(Urgency(id) <= Urgency("nothing-recorded"));
    }

    [Fact]
    public void The_motorway_comes_before_the_farm_road()
    {
        string[] ids = ["motorway-95-blocked", "motorway", "quiet-road-silted", "farm-road"];

        Assert.Equal(ids, ids.OrderBy(id => run[id].Number("rank")));
        Assert.Equal(200, run["motorway"].Number("accepted_yr"));
    }

    [Fact]
    public void More_blockage_does_not_lower_the_loss() => Assert.True(Loss("blocked-100") >= Loss("blocked-85"));

    [Fact]
    public void A_fast_outlet_with_no_known_lining_is_not_ok()
    {
        Assert.Matches("^(3|watch)$", run["lining-unknown"]["priority"]);
        Assert.Contains("lining", run["lining-unknown"]["missing"]);
    }

    [Fact]
    public async Task Nor_is_one_whose_lining_cannot_be_checked()
    {
        using var folder = new TempFolder();
        folder.Write(
            "in/outlets.csv",
            """
            id,diameter_m,cover_m,length_m,slope,material,exposed_to,aadt,area_km2,runoff_l_s_km2,lining
            rock,1.6,2,20,0.25,concrete,none,10,0.1,30,rock
            gabion,1.6,2,20,0.25,concrete,none,10,0.1,30,gabion
            bedrock,1.6,2,20,0.25,concrete,none,10,0.1,30,bedrock
            """
        );

        (await Tool.RunAsync("run", folder["in"], "--out", folder["out"], "--formats", "csv")).Succeeded();

        var rows = TestFiles.ReadCsv(folder["out/priorities.csv"]).ToDictionary(row => row["id"]);
        Assert.Equal("ok", rows["bedrock"]["priority"]);
        Assert.All([rows["rock"], rows["gabion"]], row =>
        {
            Assert.Equal(("watch", "lining_size_m"), (row["priority"], row["missing"]));
            Assert.Contains("its lining cannot be checked without stone size", row["reason"]);
        });
    }

    private double Loss(string id) => run[id].Number("expected_annual_loss");

    private int Urgency(string id) => Array.IndexOf(["1", "2", "3", "watch", "survey", "ok"], run[id]["priority"]);

    /// <summary>All the cases in one run.</summary>
    public sealed class Run : IAsyncLifetime
    {
        private Dictionary<string, Dictionary<string, string>> rows = [];

        public Dictionary<string, string> this[string id] => rows[id];

        public async ValueTask InitializeAsync()
        {
            using var folder = new TempFolder();
            var cases = TestFiles.InRepository("tests/Host.Tests/Advice/Cases");
            (await Tool.RunAsync("run", cases, "--out", folder["out"], "--formats", "csv")).Succeeded();
            rows = TestFiles.ReadCsv(folder["out/priorities.csv"]).ToDictionary(row => row["id"]);
        }

        public ValueTask DisposeAsync() => ValueTask.CompletedTask;
    }
}
