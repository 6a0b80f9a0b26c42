using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Losses;

public class LossAnalysisTests
{
    private const string Ample = Sites.Pipe + " height_m=2.4 area_km2=0.05";

    private static readonly Assessor Assessor = new(Sites.Settings);

    [Fact]
    public void The_area_under_the_curve_and_the_sum_of_the_parts_equal_the_expected_loss()
    {
        foreach (var cells in Sites.Random(100, seed: 3))
        {
            var profile = Assessor.Profile(Records.Of(cells));
            var (loss, detail) = (profile.Assessment.Full!.Loss!, profile.Loss!);

            Near.Relative(loss.ExpectedAnnualLoss!.Value, Sites.Area(detail.Exceedance), 1e-9, cells);
            Near.Relative(loss.ExpectedAnnualLoss.Value, detail.Parts.Sum(part => part.Value), 1e-9, cells);
            Near.Absolute(1 / loss.Scenarios[0].WashoutYr!.Value, detail.WashoutProbability, 2e-12, cells);
            Assert.All(loss.Scenarios, s =>
                Assert.True(
                    s.PondingYr <= s.OvertoppingYr && s.OvertoppingYr <= s.ErosionYr && s.ClosureYr <= s.WashoutYr,
                    cells
                )
            );
        }
    }

    [Fact]
    public void With_no_scatter_and_nothing_to_block_it_the_return_periods_are_the_deciding_ones()
    {
        var assessment = new Assessor(Sites.WithoutScatter).Assess(
            Records.Of($"{Sites.Pipe} exposed_to=none blocked_inlet_pct=10 inflow_m3s=0.1 relief_m3s=0.3")
        );

        Assert.All(assessment.Core.Scenarios.Zip(assessment.Full!.Loss!.Scenarios), pair =>
        {
            Near.Relative(pair.First.ReturnPeriodFloodYr!.Value, pair.Second.PondingYr, 1e-9);
            Near.Relative(pair.First.ReturnPeriodExtremeYr!.Value, pair.Second.OvertoppingYr, 1e-9);
        });
    }

    [Theory]
    [InlineData("blocked_inlet_pct=40")]
    [InlineData("height_m=0.6")]
    [InlineData("area_km2=1.2")]
    [InlineData("aadt=5000")]
    [InlineData("detour_km=0")]
    [InlineData("condition=3")]
    [InlineData("problem=collapse")]
    [InlineData("exposed_to=sediment+wood+soil-slide")]
    [InlineData("flood_duration_h=24")]
    [InlineData("stage_damage=1:0|2:500000")]
    public void A_worse_culvert_or_a_larger_stake_loses_more(string change) =>
        Assert.True(
            Sites.Loss($"{Sites.Pipe} {change}").ExpectedAnnualLoss > Sites.Loss(Sites.Pipe).ExpectedAnnualLoss
        );

    [Fact]
    public void A_washout_costs_what_a_hand_calculation_gives()
    {
        // A 2 m fill under a 7 m road: a breach of 7 m on average and 9 m at the top, 14 m of 0.8 m pipe, and 122
        // closed hours.
        const double Owner = 20_000 + (2 * (((7 + 3) * 2 * 7 * 500) + (7 * 9 * 1000) + (14 * 0.8 * 6000)));
        const double Trip = (15 * 3.7) + (1.5 * 200 * ((20 / 60.0) - (5 / 70.0))) + (15 * 0.5);

        Near.Relative(Owner + (122 * 50 * Trip) + (60 * 1200 * 0.1 * 8 * 0.15), Sites.Loss(Sites.Pipe).AtStake, 1e-12);
    }

    [Theory]
    [InlineData(1, 5)]
    [InlineData(2, 5)]
    [InlineData(20, 32)]
    public void A_higher_fill_takes_longer_to_rebuild(int coverM, double days)
    {
        var (stakes, _) = Sites.Model(Sites.Crossing($"{Sites.Pipe} cover_m={coverM}"));

        Assert.Equal(2 + (24 * days), stakes.Lost(default).ClosedH);
    }

    [Fact]
    public void A_ruined_barrel_that_no_flood_troubles_loses_its_chance_times_what_is_at_stake()
    {
        var loss = Sites.Loss($"{Ample} exposed_to=none material=steel condition=3");

        Near.Relative(0.04 * loss.AtStake, loss.ExpectedAnnualLoss, 1e-4);
        Near.Relative(0.04, 1 / loss.Scenarios[0].ClosureYr, 1e-4);
        Near.Relative(25, loss.Scenarios[0].WashoutYr, 1e-4);
    }

    [Fact]
    public void With_no_count_more_is_at_stake_on_a_more_important_road()
    {
        string[] routes = ["EV6", "RV3", "FV885", "KV1046", "PV12", "SV45"];

        var stakes = Array.ConvertAll(routes, route => Sites.Loss($"route={route}").AtStake);

        Assert.Equal(stakes.Distinct().OrderDescending(), stakes);
        Assert.Equal(Sites.Loss("route=FV885").AtStake, Sites.Loss("route=Main").AtStake);
    }

    [Fact]
    public void Traffic_that_the_record_only_assumes_is_marked_as_assumed()
    {
        var record = Records.Of(Sites.Pipe);
        var byClass = record.Find(CoreColumns.Aadt)!.Value with { Origin = Origin.Assumed };

        var assessment = Assessor.Assess(record.With(byClass));

        Assert.True(assessment.Caveats.HasFlag(Caveats.LossRestsOnAssumedTraffic));
        Assert.Contains(byClass.Column.Id, SurveyNeed.Of(assessment)!.Assumed);
        Assert.Equal(Sites.Loss(Sites.Pipe).AtStake, assessment.Full!.Loss!.AtStake);
    }

    [Theory]
    [InlineData("detour_km=15", "detour_time", "isolation")]
    [InlineData("detour_km=0", "isolation", "detour_time")]
    [InlineData("detour_km=900", "isolation", "detour_running")]
    [InlineData("network=rail", "train_delay", "rough_running")]
    public void A_closure_is_priced_by_what_the_traffic_can_do(string cells, string present, string absent)
    {
        var keys = Assessor.Profile(Records.Of($"{Sites.Pipe} {cells}")).Loss!.Parts.Select(part => part.Key).ToList();

        Assert.Contains(present, keys);
        Assert.DoesNotContain(absent, keys);
    }

    [Theory]
    [InlineData("height_m=0.8")]
    [InlineData("area_km2=1 runoff_l_s_km2=40")]
    [InlineData(Sites.Pipe + " aadt=!")]
    [InlineData(Sites.Pipe + " cover_m=!")]
    [InlineData(Sites.Pipe + " stage_damage=!")]
    [InlineData(Sites.Pipe + " condition=!")]
    public void Missing_or_unreadable_data_give_no_loss_and_no_measures_but_a_stake(string cells)
    {
        var profile = Assessor.Profile(Records.Of($"{cells} blocked_inlet_pct=100"));
        var full = profile.Assessment.Full!;

        Assert.Null(full.Loss!.ExpectedAnnualLoss);
        Assert.Null(profile.Loss);
        Assert.Empty(full.Measures);
        Assert.True(full.Loss.AtStake > 0);
        Assert.NotEmpty(full.Loss.AssumedForStake);
    }

    [Fact]
    public void A_loss_on_assumed_traffic_or_cover_says_so()
    {
        const Caveats Both = Caveats.LossRestsOnAssumedCover | Caveats.LossRestsOnAssumedTraffic;

        var bare = Assessor.Assess(Records.Of("height_m=0.8 area_km2=1 runoff_l_s_km2=40"));

        Assert.Equal(Both, bare.Caveats & Both);
        Assert.Superset(
            new HashSet<string> { "aadt=400", "cover_m=1", "detour_km=20", "flood_duration_h=6" },
            bare.Assumed.Select(a => a.ToString()).ToHashSet()
        );
        Assert.Equal(Caveats.None, Assessor.Assess(Records.Of(Sites.Pipe)).Caveats & Both);
    }

    [Theory]
    [InlineData("route=FV1", "EEEEEE")]
    [InlineData(Sites.Pipe + " aadt=100 exposed_to=wood condition=2", "CCEEDC")]
    [InlineData(Sites.Pipe + " aadt=9000 exposed_to=soil-slide condition=0", "BBEEBD")]
    [InlineData("height_m=0.8 area_km2=1 runoff_l_s_km2=40 blocked_inlet_pct=50", "ECEEEE")]
    [InlineData(Ample + " exposed_to=none condition=1", "DDEDDD")]
    public void Modes_are_graded_by_evidence_likelihood_and_stake(string cells, string grades) =>
        Assert.Equal(grades, string.Concat(Sites.Loss(cells).Grades.Select(mode => mode.Grade)));

    [Theory]
    [InlineData(CheckKind.OutletScour, FailureMode.OutletScour)]
    [InlineData(CheckKind.Sellmeijer, FailureMode.Piping)]
    public void A_check_settles_its_mode_and_a_failed_one_raises_the_loss(CheckKind kind, FailureMode mode)
    {
        var (passed, failed) = (With(CheckVerdict.Pass), With(CheckVerdict.Fail));
        var inLevee = With(
            CheckVerdict.Fail,
            new CheckResult { Kind = CheckKind.NonClosure, Verdict = CheckVerdict.Pass }
        );

        Assert.Contains(new ModeGrade(mode, Grade.D), passed.Grades);
        Assert.Contains(new ModeGrade(mode, Grade.C), failed.Grades);
        Assert.Contains(new ModeGrade(mode, Grade.A), inLevee.Grades);
        Assert.True(failed.ExpectedAnnualLoss > passed.ExpectedAnnualLoss);

        LossResult With(CheckVerdict verdict, params CheckResult[] others) =>
            Sites.Loss(Sites.Pipe, [new() { Kind = kind, Verdict = verdict }, .. others]);
    }

    [Fact]
    public void Placeholders_are_the_prices_that_the_owner_has_not_set()
    {
        var partly = new EconomySettings
        {
            DiscountRatePct = 3,
            Prices = new() { FillPerM3 = 650 },
        };

        Assert.Equal(
            ["economy.discount_rate_pct", "economy.prices.fill_per_m3"],
            new EconomySettings().Placeholders().Except(partly.Placeholders())
        );
        Assert.Contains("economy.prices.person_hour", partly.Placeholders());
        Assert.Empty((partly with { PricesConfirmed = true }).Placeholders());
    }

    [Fact]
    public void Bad_settings_are_named()
    {
        var bad = new EconomySettings
        {
            Currency = "",
            HorizonYr = 0,
            Prices = new() { CarKm = -1 },
            Damage = new() { SeepageChance = double.NaN },
        };

        Assert.Empty(new EconomySettings().Problems());
        Assert.Equal(
            ["economy.horizon_yr", "economy.prices.car_km", "economy.damage.seepage_chance", "economy.currency"],
            new MethodSettings { Economy = bad }
                .Problems()
                .Select(text => text.Split(' ')[0])
        );
    }
}
