using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Routes;
using RiskPipeline.Methods.Tests.Embankments;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Routes;

public sealed class RouteLedgerTests
{
    private static readonly Assessment Template = Checks.Assess(Checks.Ample);

    // The core method has the more ways to leave a crossing in doubt.
    private static readonly MethodSettings Targeted = WithTarget(new() { Route = "A", ReturnPeriodYr = 100 }) with
    {
        CapacityMethod = Model.Settings.Methods.CapacityMethod.Kalnes,
    };

    [Fact]
    public void A_route_lies_between_its_weakest_crossing_and_independence()
    {
        var route = Assert.Single(
            Sum(
                new() { Routes = new() { Contributors = 2 } },
                Crossing("c", 0.1),
                Crossing("a", 0.2),
                Crossing("b", 0.1),
                Unknown("d")
            )
        );

        Near.Absolute(0.2, route.AnnualProbabilityLow, 0);
        Near.Absolute(1 - (0.8 * 0.9 * 0.9), route.AnnualProbabilityHigh, 1e-15);
        Assert.Equal([new("a", 0.2), new("b", 0.1)], route.Contributors);
        Assert.Equal((4, 1), (route.Crossings, route.NotAssessed));
        Assert.Null(route.Target);
        Assert.Empty(route.Requirements);
    }

    [Fact]
    public void A_route_of_unassessed_crossings_has_no_figures()
    {
        var route = Assert.Single(Sum(new(), Unknown("a")));

        Assert.True(
            route
                is { AnnualProbabilityLow: null, AnnualProbabilityHigh: null, ExpectedAnnualLoss: null, NotAssessed: 1 }
        );
    }

    [Fact]
    public void Routes_are_sorted_and_a_culvert_with_none_is_left_out() =>
        Assert.Equal(
            ["A", "B"],
            Sum(new(), Checks.Assess("route=B"), Checks.Assess("route=a"), Checks.Assess("route=A"), Template)
                .Select(route => route.Route)
        );

    [Theory]
    [InlineData(0.004, CheckVerdict.Pass, CheckVerdict.Flag)]
    [InlineData(0.006, CheckVerdict.Flag, CheckVerdict.Fail)]
    public void A_target_is_tested_against_both_bounds_today_and_in_the_horizon_year(
        double each,
        CheckVerdict present,
        CheckVerdict horizon
    ) =>
        Assert.Equal(
            new RouteVerdict(100, present, horizon),
            Sum(Targeted, Crossing("a", each), Crossing("b", each))[0].Target
        );

    [Theory]
    [InlineData(1e-6, CheckVerdict.NotAssessed)]
    [InlineData(0.006, CheckVerdict.Flag)]
    [InlineData(0.1, CheckVerdict.Fail)]
    public void A_part_of_a_route_can_fail_it_but_not_pass_it(double each, CheckVerdict verdict)
    {
        var ledger = new RouteLedger(Targeted);
        ledger.Add(Crossing("a", each));
        ledger.Add(Crossing("b", each));

        Assert.Equal(verdict, ledger.Results(isWhole: _ => false)[0].Target!.Present);
    }

    [Theory]
    [InlineData("", CheckVerdict.NotAssessed)]
    [InlineData(Checks.Ample + " gate=flap", CheckVerdict.NotAssessed)]
    [InlineData("height_m=3 tailwater_pct=110 area_km2=0.1 runoff_l_s_km2=30", CheckVerdict.NotAssessed)]
    [InlineData(Checks.Ample + " exposed_to=!", CheckVerdict.NotAssessed)]
    [InlineData(Checks.Ample + " lining=none", CheckVerdict.Flag)]
    [InlineData(Checks.Ample + " condition=3 material=steel", CheckVerdict.Fail)]
    [InlineData(Checks.Ample + " problem=capacity", CheckVerdict.Fail)]
    [InlineData(Checks.Ample + " slope=0 length_m=1000 manning_n=0.2", CheckVerdict.Flag)]
    [InlineData(Checks.Ample + " slope=-0.2", CheckVerdict.NotAssessed)]
    [InlineData(Checks.Ample + " q5_m3s=0.1 q10_m3s=0.12", CheckVerdict.NotAssessed)]
    [InlineData("problem=collapse", CheckVerdict.Fail)]
    [InlineData(Checks.Ample, CheckVerdict.Pass)]
    public void One_doubtful_crossing_keeps_a_route_from_passing(string cells, CheckVerdict verdict) =>
        Assert.Equal(
            new RouteVerdict(100, verdict, verdict),
            Sum(Targeted, Crossing("a", 1e-6), Checks.Assess(cells + " route=A", Targeted))[0].Target
        );

    [Theory]
    [InlineData("", CheckVerdict.NotAssessed)]
    [InlineData("condition=3", CheckVerdict.NotAssessed)]
    [InlineData("problem=collapse", CheckVerdict.Fail)]
    public void A_crossing_whose_computation_failed_is_counted_and_never_passes(string cells, CheckVerdict verdict)
    {
        var failed = new Assessor(Targeted).NotAssessed(Records.Of($"{Checks.Ample} route=A {cells}"), "overflow");

        Assert.Equal(new RouteVerdict(100, verdict, verdict), Sum(Targeted, Crossing("a", 1e-6), failed)[0].Target);
    }

    [Fact]
    public void Screening_never_passes_a_route()
    {
        var settings = Targeted with { Depth = Depth.Screening };

        Assert.Equal(
            CheckVerdict.NotAssessed,
            Sum(settings, Checks.Assess(Checks.Ample + " route=A", settings))[0].Target!.Present
        );
    }

    [Fact]
    public void A_target_that_finds_no_crossing_is_listed_and_does_not_pass() =>
        Assert.True(Sum(Targeted) is [{ Route: "A", Crossings: 0, Target.Present: CheckVerdict.NotAssessed }]);

    [Fact]
    public void A_target_is_split_by_share_and_length_effect()
    {
        var requirements = Sum(Targeted, Crossing("c", 1e-5), Crossing("a", 1e-3), Crossing("b", 5e-4))[0].Requirements;
        var capacity = requirements.Where(requirement => requirement.Mechanism == RouteMechanism.Capacity).ToArray();

        Assert.All(capacity, requirement => Near.Relative(0.01 * 0.24 / 3, requirement.RequiredProbability, 1e-12));
        Near.Absolute(3.156, capacity[0].ReliabilityIndex, 0.0005);
        Assert.Equal(
            [
                ("a", CheckVerdict.Fail, CheckVerdict.Fail),
                ("b", CheckVerdict.Pass, CheckVerdict.Fail),
                ("c", CheckVerdict.Pass, CheckVerdict.Pass),
            ],
            capacity.Select(requirement => (requirement.Id, requirement.Present, requirement.Horizon))
        );
        Assert.All(requirements.Except(capacity), requirement =>
            Assert.Equal(CheckVerdict.NotAssessed, requirement.Present)
        );
    }

    [Fact]
    public void A_gate_counts_in_the_series_and_has_no_horizon_verdict_without_a_rise()
    {
        var gated = Checks.Assess(Checks.Levee + " route=A gate=guard inner_lining=concrete", Targeted);

        var route = Sum(Targeted, gated)[0];

        var gate = Assert.Single(route.Requirements, requirement => requirement.Mechanism == RouteMechanism.NonClosure);
        Assert.Equal(
            gated.Check(CheckKind.NonClosure).Figure(FigureKind.RequiredProbability),
            gate.RequiredProbability
        );
        Assert.True(route.AnnualProbabilityLow >= gate.AnnualProbability);
        Assert.Equal((CheckVerdict.Pass, CheckVerdict.NotAssessed), (gate.Present, gate.Horizon));
        Assert.Equal(new RouteVerdict(100, CheckVerdict.Pass, CheckVerdict.NotAssessed), route.Target);
    }

    [Fact]
    public void More_structures_than_the_owner_gave_tighten_the_piping_requirement()
    {
        var settings = WithTarget(
            new()
            {
                Route = "A",
                ReturnPeriodYr = 1000,
                Structures = 1,
            }
        );
        var cells =
            "route=A grain_d70_mm=0.25 permeability_m_s=2e-4 aquifer_m=10 seepage_length_m=30 seepage_head_m=1.6";
        var crossings = Enumerable.Range(0, 10).Select(id => Checks.Assess(cells, settings, $"{id}")).ToArray();

        Assert.Equal(CheckVerdict.Pass, Piping(crossings[..1]));
        Assert.Equal(CheckVerdict.Fail, Piping(crossings));

        CheckVerdict Piping(Assessment[] some) =>
            Sum(settings, some)[0].Requirements.First(each => each.Mechanism == RouteMechanism.Piping).Present;
    }

    [Fact]
    public void Unusable_targets_are_named()
    {
        var settings = new RouteSettings
        {
            Targets =
            [
                new() { Route = "A", ReturnPeriodYr = 0 },
                new()
                {
                    Route = "a",
                    ReturnPeriodYr = 100,
                    OverflowShare = 1,
                },
            ],
        };

        Assert.Collection(
            new MethodSettings { Routes = settings }.Problems(),
            problem => Assert.Contains("return_period_yr", problem),
            problem => Assert.Contains("sum of the shares", problem),
            problem => Assert.Contains("two targets", problem)
        );
    }

    private static MethodSettings WithTarget(RouteTarget target) => new() { Routes = new() { Targets = [target] } };

    private static Assessment Unknown(string id) => Checks.Assess("route=A", id: id);

    /// <summary>A crossing on route A whose probability doubles in every scenario but the present.</summary>
    private static Assessment Crossing(string id, double probability) =>
        Template with
        {
            Site = Template.Site with { Id = id, Route = "A" },
            Full = new()
            {
                Failure = new()
                {
                    AnnualByScenario = [probability, 2 * probability],
                    ServiceLifeYr = 50,
                    OverServiceLife = 0,
                },
            },
        };

    private static IReadOnlyList<RouteResult> Sum(MethodSettings settings, params Assessment[] assessments)
    {
        var ledger = new RouteLedger(settings);
        Array.ForEach(assessments, ledger.Add);
        return ledger.Results();
    }
}
