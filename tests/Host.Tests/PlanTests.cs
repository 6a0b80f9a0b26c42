using System.Text.Json;

namespace RiskPipeline.Host.Tests;

public sealed class PlanTests(PlanTests.StoredRun run) : IClassFixture<PlanTests.StoredRun>
{
    [Fact]
    public async Task A_plan_is_the_best_combination_of_the_lists_actions_after_the_shut_culvert()
    {
        const double Budget = 700_000;
        const double Cleaning = 20_000;
        var actions = run.Table("priorities").ToDictionary(row => row["id"], row => row["action"]);
        var culverts = run.Table("measures")
            .Where(row => row["measure"] is "none" or "clean" || row["measure"] == actions[row["id"]])
            .GroupBy(row => row["id"]);
        using var folder = new TempFolder();

        var plan = (await run.PlanAsync("--budget", "700 000", "--json", "--csv", folder["plan.csv"])).Json;

        var best = culverts.Aggregate(new[] { (Cost: Cleaning, Avoided: 0.0) }.AsEnumerable(), (plans, rows) =>
            plans.SelectMany(
                _ => rows.Index(),
                (sum, row) =>
                    (
                        sum.Cost + rows.Take(row.Index + 1).Sum(job => job.Number("capital_cost")),
                        sum.Avoided + row.Item.Number("loss_avoided")
                    )
            )
        );
        Near.Relative(
            best.Where(sum => sum.Cost <= Budget).Max(sum => sum.Avoided),
            plan.GetProperty("loss_avoided").GetDouble(),
            1e-6
        );
        Assert.Contains("unsized", Ids(plan));
        Assert.Equal(0, plan.GetProperty("gap_pct").GetDouble());
        Assert.InRange(plan.GetProperty("capital_cost").GetDouble(), 1, Budget);
        Assert.Equal(Ids(plan), TestFiles.ReadCsv(folder["plan.csv"]).Select(row => row["id"]));
        Assert.Equal(0, plan.GetProperty("not_priced").GetInt32());
        Assert.Contains(
            "economy.prices.fill_per_m3",
            plan.GetProperty("placeholders").EnumerateArray().Select(key => key.GetString())
        );
        Assert.True(plan.GetProperty("curve").GetArrayLength() > 3);
    }

    [Fact]
    public async Task Priority_1_first_funds_the_quiet_road_and_shows_what_that_costs()
    {
        var cure = run.Table("priorities").Where(row => row["priority"] == "1").Sum(row => row.Number("action_cost"));
        var budget = cure.ToString(System.Globalization.CultureInfo.InvariantCulture);

        var free = (await run.PlanAsync("--budget", budget, "--json")).Json;
        var first = (await run.PlanAsync("--budget", budget, "--json", "--priority-1-first")).Json;

        Assert.Equal(1, free.GetProperty("priority_1_left").GetInt32());
        Assert.Equal(["busy", "quiet", "unsized"], Ids(first));
        Assert.Equal(0, first.GetProperty("priority_1_left").GetInt32());
        Assert.True(first.GetProperty("gap_pct").GetDouble() > 0);
        Near.Relative(
            free.GetProperty("loss_avoided").GetDouble(),
            first.GetProperty("upper_bound").GetDouble(),
            1e-12
        );
    }

    [Fact]
    public async Task The_text_says_what_is_left_out()
    {
        var text = (await run.PlanAsync("--budget", "0")).Out;

        Assert.All(
            [
                "0 measures for 0 of 0 NOK",
                "Risk against budget",
                "miss their criterion: 3",
                "Urgent and unfunded: busy, quiet, unsized",
                "placeholders",
                "Loss of life",
            ],
            phrase => Assert.Contains(phrase, text, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task At_Soknedal_the_budget_buys_protection_and_no_larger_culvert()
    {
        using var folder = new TempFolder();
        var sample = TestFiles.InRepository("samples/soknedal");
        (await Tool.RunAsync("run", sample, "--formats", "csv", "--out", folder.Path)).Succeeded();

        var plan = (await Tool.RunAsync("plan", "--budget", "5e6", "--json", "--out", folder.Path)).Json;

        Assert.All(plan.GetProperty("measures").EnumerateArray(), row =>
            Assert.Contains("yes", new[] { "pays", "restores_criterion" }.Select(key => $"{row.GetProperty(key)}"))
        );
        Assert.Equal(
            Enumerable.Repeat("protect", 8),
            plan.GetProperty("measures").EnumerateArray().Select(row => row.GetProperty("measure").GetString())
        );
    }

    [Fact]
    public async Task A_shared_closure_is_counted_once_and_the_unsized_that_need_a_large_pipe_are_surveyed_first()
    {
        using var folder = new TempFolder();
        var input = folder.Write(
            "culverts.csv",
            """
            id,road_stretch,height_m,cover_m,area_km2,runoff_l_s_km2,aadt,detour_km,blocked_inlet_pct,exposed_to
            alone,a,1,1,0.1,30,4000,15,100,none
            first,b,1,1,0.1,30,4000,15,100,none
            second,b,1,1,0.1,30,4000,15,100,none
            ditch,,,,0.005,30,50000,15,,
            brook,,,,1,30,50,15,,
            river,,,,2,30,900,15,,
            """
        );
        (await Tool.RunAsync("run", input, "--formats", "csv", "--out", folder["out"])).Succeeded();

        var plan = (await Tool.RunAsync("plan", "--budget", "1e6", "--json", "--out", folder["out"])).Json;

        var avoided = plan.GetProperty("measures")
            .EnumerateArray()
            .ToDictionary(row => $"{row.GetProperty("id")}", row => row.GetProperty("loss_avoided").GetDouble());
        Assert.InRange(avoided["first"] / avoided["alone"], 0.5, 0.99);
        Assert.Equal(avoided["first"], avoided["second"]);
        Assert.Equal(3, plan.GetProperty("not_assessed").GetInt32());
        var survey = TestFiles.ReadCsv(folder["out/survey.csv"]);
        Assert.Equal(["river", "brook", "ditch"], survey.Take(3).Select(row => row["id"]));
        Assert.True(survey[0].Number("needed_diameter_m") > survey[1].Number("needed_diameter_m"));
        Assert.InRange(survey[2].Number("needed_diameter_m"), 0.1, 0.6);
    }

    [Theory]
    [InlineData("--budget -5", "--budget must")]
    [InlineData("--budget 1,5", "--budget must")]
    [InlineData("--budget NaN", "--budget must")]
    [InlineData("--budget 5 --run 99", "no run 99")]
    [InlineData("--budget 5 --years 0", "--years is 0, but must lie between 1 and 30")]
    [InlineData("--budget 5 --maintenance-budget -1", "--maintenance-budget must")]
    [InlineData("--budget 5 --csv no-such-folder/plan.csv", "--csv must")]
    public async Task Unusable_input_is_named(string arguments, string message)
    {
        var outcome = await run.PlanAsync(arguments.Split(' '));

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Prices_that_are_not_the_runs_are_refused_and_the_same_are_taken()
    {
        using var folder = new TempFolder();

        var other = await run.PlanAsync(
            "--budget",
            "5",
            "--config",
            folder.Write("other.toml", "[economy.prices]\nprotection = 900000\n")
        );
        var same = await run.PlanAsync(
            "--budget",
            "5",
            "--language",
            "nb",
            "--config",
            folder.Write("same.toml", "[economy.prices]\nprotection = 120000\n")
        );

        Assert.Equal((2, 0), (other.ExitCode, same.ExitCode));
        Assert.Contains("run again with these settings", other.Error, StringComparison.Ordinal);
        Assert.Matches("(?s)ikke får midler.*>busy<.*>quiet<.*>unsized<", File.ReadAllText(run.Page));
    }

    [Fact]
    public async Task A_screening_cannot_be_planned()
    {
        using var folder = new TempFolder();
        await Tool.RunAsync("run", run.Input, "--depth", "screening", "--formats", "csv", "--out", folder.Path);

        var outcome = await Tool.RunAsync("plan", "--budget", "5", "--out", folder.Path);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("--depth full", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Doing_nothing_is_never_shown_as_restoring_and_the_list_follows_the_loss()
    {
        var quiet = run.Table("measures").Single(row => row["id"] == "quiet" && row["least_cost"] == "yes");
        var losses = run.Table("priorities")
            .Select(row => row["expected_annual_loss"] == "" ? -1 : row.Number("expected_annual_loss"))
            .ToList();

        Assert.Equal(("none", "no"), (quiet["measure"], quiet["restores_criterion"]));
        Assert.Equal(losses.OrderDescending(), losses);
        Assert.Equal(-1, losses[^1]);
    }

    [Fact]
    public void The_survey_list_runs_from_the_most_at_stake_and_says_what_to_collect()
    {
        var rows = run.Table("survey");
        var stakes = rows.ConvertAll(row => row.Number("at_stake"));

        Assert.Equal(stakes.OrderDescending(), stakes);
        Assert.Equal("unsized", rows[0]["id"]);
        Assert.StartsWith("height_m; area_km2", rows[0]["collect"], StringComparison.Ordinal);
        Assert.Contains("cover_m", rows[0]["at_stake_assumes"], StringComparison.Ordinal);
        Assert.DoesNotContain("aadt", rows[0]["at_stake_assumes"], StringComparison.Ordinal);
    }

    private static List<string?> Ids(JsonElement plan) =>
        [.. plan.GetProperty("measures").EnumerateArray().Select(row => row.GetProperty("id").GetString())];

    public sealed class StoredRun : IAsyncLifetime
    {
        private readonly TempFolder folder = new();

        public string Input => folder["culverts.csv"];

        public string Page => folder["out/plan.html"];

        public async ValueTask InitializeAsync()
        {
            folder.Write(
                "culverts.csv",
                """
                id,route,height_m,cover_m,area_km2,runoff_l_s_km2,aadt,detour_km,blocked_inlet_pct,exposed_to,accepted_yr
                busy,FV1,0.8,1.2,0.9,45,4000,15,,,
                quiet,KV2,0.8,0.3,0.2,45,5,2,,none,20000
                silted,FV1,1.2,2,0.3,45,6000,25,40,sediment,
                wooded,FV1,1.4,2,0.9,45,8000,30,,wood,
                unsized,EV6,,,,,20000,60,100,,
                """
            );
            Assert.Equal(
                0,
                (
                    await Tool.RunAsync("run", Input, "--rank-by", "loss", "--formats", "csv", "--out", folder["out"])
                ).ExitCode
            );
        }

        public List<Dictionary<string, string>> Table(string name) => TestFiles.ReadCsv(folder[$"out/{name}.csv"]);

        public ValueTask DisposeAsync()
        {
            folder.Dispose();
            return ValueTask.CompletedTask;
        }

        internal Task<Outcome> PlanAsync(params string[] arguments) =>
            Tool.RunAsync(["plan", "--out", folder["out"], .. arguments]);
    }
}
