using RiskPipeline.Compute.Methods.Measures;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;

namespace RiskPipeline.Methods.Tests.Measures;

public class PlanningTests
{
    private const double Cleaning = 20_000;

    [Fact]
    public void A_plan_equals_the_exhaustive_optimum_with_free_and_useless_jobs_among_the_choices()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 1500; trial++)
        {
            var culverts = Network(random, random.Next(1, 9), mostCost: trial % 2 == 0 ? 12 : 100_000);
            var budget = Math.Floor(random.NextDouble() * culverts.Sum(culvert => Ways(culvert).Max(way => way.Cost)));

            var plan = Plans.Of(culverts).Plan(new(budget));

            Near.Absolute(Best(culverts, budget), plan.LossAvoided, 1e-6, $"trial {trial}");
            Assert.Equal(plan.LossAvoided, plan.UpperBound);
            Assert.InRange(plan.CapitalCost, 0, budget);
        }
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.3)]
    public void A_large_plan_stays_within_its_budget_and_a_millionth_of_its_bound(double share)
    {
        var culverts = Network(new Random(2), 20_000, mostCost: 2_000_000);
        var budget = share * culverts.Length * 1_000_000;

        var plan = Plans.Of(culverts).Plan(new(budget));

        Assert.InRange(plan.CapitalCost, 0.99 * budget, budget);
        Assert.InRange(plan.LossAvoided / plan.UpperBound, 1 - 1e-6, 1);
    }

    [Fact]
    public void Every_year_keeps_within_each_pot_and_no_job_comes_twice_or_before_its_cleaning()
    {
        var random = new Random(3);
        for (var trial = 0; trial < 300; trial++)
        {
            var culverts = Network(random, 40, mostCost: 200_000);
            var budgets = new Budgets(random.Next(1_000_000))
            {
                Years = 4,
                Maintenance = trial % 2 == 0 ? random.Next(100_000) : null,
                IsPriority1First = trial % 3 == 0,
            };

            var plan = Plans.Of(culverts).Plan(budgets);

            foreach (
                var pot in plan.Jobs.GroupBy(one =>
                    (one.Year, IsOwn: budgets.Maintenance.HasValue && !one.Job.Action.IsConstruction())
                )
            )
            {
                Assert.InRange(
                    pot.Sum(one => one.Job.Cost),
                    0,
                    (pot.Key.IsOwn ? budgets.Maintenance : budgets.Yearly)!.Value
                );
            }

            foreach (var jobs in plan.Jobs.GroupBy(one => one.Position))
            {
                Assert.Distinct(jobs.Select(one => one.Job.Action));
                Assert.Equal(jobs.Select(one => one.Year).Order(), jobs.Select(one => one.Year));
                Near.Absolute(
                    culverts[jobs.Key].MeasureFor(jobs.Last().Job.Action)!.LossAvoided,
                    jobs.Sum(one => one.Job.LossAvoided),
                    1e-6
                );
            }

            Assert.True(plan.LossAvoided <= plan.UpperBound);
        }
    }

    [Fact]
    public void The_shut_and_the_collapsed_come_before_any_bargain_even_with_no_loss()
    {
        var shut = Unweighed(Priority.ActNow, Remedy.Clean, Cleaning);
        var collapsed = Unweighed(Priority.ActNow, Remedy.Replace, 500_000);
        var programme = Plans.Of(
            Work(Priority.ActNow, 100_000, 9e6),
            shut with
            {
                Site = shut.Site with { BlockedPct = 100 },
            },
            collapsed with
            {
                Verdict = collapsed.Verdict with { Reason = Reason.Collapsed },
            }
        );

        Assert.Equal("0 Replace 1, 1 Clean 0, 2 Replace 0", programme.Plan(new(600_000) { Years = 2 }).Spell());
    }

    [Fact]
    public void Priority_1_first_goes_before_a_better_bargain_and_shows_its_price()
    {
        var programme = Plans.Of(Work(Priority.Plan, 50, 900), Work(Priority.ActNow, 60, 70));

        var first = programme.Plan(new(60) { IsPriority1First = true });

        Assert.Equal("0 Replace 0", programme.Plan(new(60)).Spell());
        Assert.Equal(("1 Replace 0", 900), (first.Spell(), first.UpperBound));
    }

    [Theory]
    [InlineData(2031, "0 Replace 2030, 1 Replace 2031")]
    [InlineData(2020, "0 Replace 2031, 1 Replace 2030")]
    [InlineData(2040, "0 Replace 2030")]
    public void A_committed_job_takes_its_year_whatever_it_costs(int planned, string expected)
    {
        var committed = Work(Priority.Plan, 500, 1);
        var programme = Plans.Of(
            Work(Priority.ActNow, 100, 900),
            committed with
            {
                Site = committed.Site with { PlannedYear = planned },
            }
        );

        Assert.Equal(expected, programme.Plan(new(100) { FirstYear = 2030, Years = 2 }).Spell());
    }

    [Theory]
    [InlineData(null, "0 Clean 0")]
    [InlineData(Cleaning, "0 Clean 0, 0 Replace 0")]
    [InlineData(0.0, "0 Replace 0")]
    public void A_blocked_culvert_is_cleaned_at_once_whatever_is_to_follow(double? maintenance, string expected) =>
        Assert.Equal(
            expected,
            Plans
                .Of(Work(Priority.ActSoon, 100_000, 9e5, cleaningAvoids: 1e5))
                .Plan(new(100_000) { Maintenance = maintenance })
                .Spell()
        );

    [Fact]
    public void Surveys_go_where_most_is_at_stake_and_a_fault_is_likeliest()
    {
        var programme = Plans.Of(
            Survey(1e6, Mechanisms.None),
            Survey(5e5, Mechanisms.Sediment),
            Survey(9e6, Mechanisms.None),
            Survey(1e4, Mechanisms.Wood)
        );

        Assert.Equal(
            "0 Survey 1, 1 Survey 0, 2 Survey 0, 3 Survey 1",
            programme.Plan(new(0) { Maintenance = 12_000, Years = 2 }).Spell()
        );

        static Assessment Survey(double atStake, Mechanisms exposures) =>
            Unweighed(Priority.Survey, Remedy.Survey, 6000) with
            {
                Site = new() { Id = "1", Exposures = exposures },
                Full = new() { Loss = new() { AtStake = atStake } },
            };
    }

    [Theory]
    [InlineData(290_000, "0 Replace 0, 1 Replace 1, 2 Replace 0, 3 Replace 1")]
    [InlineData(10_000, "0 Replace 0, 1 Replace 0, 2 Replace 1, 3 Replace 1")]
    public void Culverts_on_one_stretch_share_a_year_only_where_that_costs_little(
        double neighbourAvoids,
        string expected
    )
    {
        var programme = Plans.Of(
            OnStretch(Work(Priority.Plan, 100_000, 9e6)),
            Work(Priority.Plan, 100_000, 300_000),
            OnStretch(Work(Priority.Plan, 100_000, neighbourAvoids)),
            Work(Priority.Plan, 100_000, 5000)
        );

        Assert.Equal(expected, programme.Plan(new(200_000) { Years = 2 }).Spell());

        static Assessment OnStretch(Assessment culvert) =>
            culvert with
            {
                Site = culvert.Site with { Route = "FV1", ChainageKm = 1 },
            };
    }

    [Fact]
    public void Each_point_of_the_curve_is_the_best_plan_for_its_budget_in_any_order()
    {
        var culverts = Network(new Random(4), 400, mostCost: 50_000);
        var programme = Plans.Of(culverts);
        var planner = new BudgetPlanner(new());
        Array.ForEach([.. Enumerable.Reverse(culverts)], planner.Add);

        var curve = programme.Curve(12);

        Assert.Equal(curve, planner.Curve(12));
        Assert.InRange(curve.Count, 10, 12);
        Assert.Equal(0, curve[0].Budget);
        Near.Relative(programme.Plan(new(double.MaxValue)).LossAvoided, curve[^1].LossAvoided, 1e-12);
        Assert.All(curve, point =>
            Near.Relative(programme.Plan(new(point.Budget)).LossAvoided, point.LossAvoided, 1e-12)
        );
        Assert.All(curve, point => Near.Relative(400 * 1e7, point.LossAvoided + point.RemainingLoss, 1e-12));
    }

    [Fact]
    public void With_nothing_to_do_there_is_no_curve_and_an_empty_plan()
    {
        Assert.Empty(Plans.Of(Unweighed(Priority.ActNow, Remedy.Replace, null)).Curve(5));
        Assert.Empty(Plans.Of().Plan(new(100) { IsPriority1First = true }).Jobs);
        Assert.Throws<ArgumentOutOfRangeException>(() => Plans.Of().Plan(new(double.NaN)));
    }

    /// <summary>Nothing, the cleaning, or the work after any cleaning.</summary>
    private static IEnumerable<(double Cost, double Avoided)> Ways(Assessment culvert)
    {
        var cleaning = culvert.MeasureFor(Remedy.Clean);
        var work = culvert.MeasureFor(Remedy.Replace)!;
        return
        [
            (0, 0),
            (cleaning?.CapitalCost ?? 0, cleaning?.LossAvoided ?? 0),
            (work.CapitalCost + (cleaning?.CapitalCost ?? 0), work.LossAvoided),
        ];
    }

    private static double Best(ArraySegment<Assessment> culverts, double budget) =>
        culverts.Count == 0
            ? 0
            : Ways(culverts[0])
                .Distinct()
                .Where(way => way.Cost <= budget)
                .Max(way => way.Avoided + Best(culverts[1..], budget - way.Cost));

    /// <summary>Benefit follows cost loosely, which makes the choice hard. One work in ten is free, and one in ten useless.</summary>
    private static Assessment[] Network(Random random, int count, int mostCost) =>
        [
            .. from _ in Enumerable.Range(0, count)
            let cost = random.Next(mostCost + 1)
            let cleaning = random.Next(3) == 0 ? 1 + random.Next(40_000) : (double?)null
            let added = random.Next(10) == 0 ? 0 : cost + random.Next(mostCost / 2)
            let culvert = Work(
                (Priority)random.Next(3),
                random.Next(10) == 0 ? 0 : cost,
                added + (cleaning ?? 0),
                cleaning
            )
            select culvert with
            {
                Site = culvert.Site with { Route = "FV1", ChainageKm = random.Next(2 * count) },
            },
        ];

    private static Assessment Work(Priority priority, double cost, double avoided, double? cleaningAvoids = null) =>
        Unweighed(priority, Remedy.Replace, cost) with
        {
            Recommendation = new()
            {
                Cost = cost,
                IsDue = true,
                IsCleanedFirst = cleaningAvoids.HasValue,
            },
            Full = new()
            {
                Measures =
                [
                    Offer(MeasureKind.None, 0, 0),
                    .. cleaningAvoids is { } part ? [Offer(MeasureKind.Clean, Cleaning, part)] : Array.Empty<Measure>(),
                    Offer(MeasureKind.Replace, cost, avoided),
                ],
            },
        };

    private static Assessment Unweighed(Priority priority, Remedy action, double? cost) =>
        new()
        {
            Site = new() { Id = "1" },
            Core = new(),
            Verdict = new(priority, Reason.FailsToday, action, null),
            Recommendation = new() { Cost = cost, IsDue = true },
        };

    private static Measure Offer(MeasureKind kind, double cost, double avoided) =>
        new()
        {
            Kind = kind,
            CapitalCost = cost,
            YearlyCost = 0,
            LossAvoided = avoided,
            RemainingLoss = 1e7 - avoided,
            NetPresentValue = avoided - cost,
            BenefitCostRatio = null,
            TotalAnnualCost = 0,
        };
}
