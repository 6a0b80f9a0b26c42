using RiskPipeline.Compute.Methods.Measures;
using RiskPipeline.Model.Results;

namespace RiskPipeline.Methods.Tests.Measures;

public class PlanningTests
{
    [Fact]
    public void A_plan_equals_the_exhaustive_optimum_with_free_and_useless_measures_among_the_choices()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 1500; trial++)
        {
            var culverts = Network(random, random.Next(1, 8), mostCost: trial % 2 == 0 ? 12 : 100_000);
            var budget = Math.Floor(
                random.NextDouble()
                    * culverts.Sum(culvert => culvert.Full!.Measures.Max(measure => measure.CapitalCost))
            );

            var plan = Portfolio(culverts).Plan(budget);

            Near.Absolute(Best(culverts, budget), plan.LossAvoided, 1e-6, $"trial {trial}");
            Assert.Equal(plan.LossAvoided, plan.UpperBound);
            AssertAddsUp(culverts, plan, budget);
            Assert.All(Chosen(culverts, plan), measure => Assert.True(measure.LossAvoided > 0));
        }
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.3)]
    public void A_large_plan_stays_within_its_budget_and_a_millionth_of_its_bound(double share)
    {
        var culverts = Network(new Random(2), 20_000, mostCost: 2_000_000);
        var budget = share * culverts.Length * 1_000_000;

        var plan = Portfolio(culverts).Plan(budget);

        AssertAddsUp(culverts, plan, budget);
        Assert.InRange(plan.LossAvoided / plan.UpperBound, 1 - 1e-6, 1);
    }

    [Fact]
    public void Priority_1_first_restores_all_that_it_can_and_never_beats_the_free_plan()
    {
        var random = new Random(3);
        for (var trial = 0; trial < 500; trial++)
        {
            var culverts = Network(random, 8, mostCost: 30);
            var cheapest = culverts
                .Where(culvert => culvert.Verdict.Priority == Priority.ActNow)
                .Select(culvert =>
                    culvert
                        .Full!.Measures.Where(measure => measure.RestoresCriterion)
                        .Min(measure => (double?)measure.CapitalCost)
                )
                .ToList();
            var (portfolio, budget) = (Portfolio(culverts), random.Next(100));

            var plan = portfolio.Plan(budget, isPriority1First: true);

            AssertAddsUp(culverts, plan, budget);
            Near.Absolute(portfolio.Plan(budget).LossAvoided, plan.UpperBound, 1e-9);
            Assert.Equal(cheapest.Sum() <= budget, plan.Priority1Left == cheapest.Count(cost => cost is null));
        }
    }

    [Fact]
    public void Priority_1_first_buys_the_cheapest_cure_before_a_better_bargain_and_then_upgrades_it()
    {
        var portfolio = Portfolio([
            Culvert(Priority.Plan, Offer(MeasureKind.Clean, 50, 900, true)),
            Culvert(
                Priority.ActNow,
                Offer(MeasureKind.Clean, 10, 80, false),
                Offer(MeasureKind.ReliefCulvert, 60, 70, true),
                Offer(MeasureKind.Replace, 90, 109, true)
            ),
            Culvert(Priority.ActNow),
        ]);

        Assert.Equal([new(0, MeasureKind.Clean), new(1, MeasureKind.Clean)], portfolio.Plan(60).Measures);
        Assert.Equal([new(1, MeasureKind.ReliefCulvert)], portfolio.Plan(60, true).Measures);
        Assert.Equal([new(0, MeasureKind.Clean), new(1, MeasureKind.Replace)], portfolio.Plan(140, true).Measures);
        Assert.Equal((1, 1), (portfolio.Plan(140, true).NotPriced, portfolio.Plan(140, true).Priority1Left));
    }

    [Fact]
    public void A_measure_that_neither_pays_nor_restores_is_not_bought_and_the_money_is_left()
    {
        var plan = Portfolio([
                Culvert(Priority.ActSoon, Offer(MeasureKind.ReliefCulvert, 100, 99, false)),
                Culvert(Priority.ActSoon, Offer(MeasureKind.Replace, 100, 1, true)),
                Culvert(Priority.Watch, Offer(MeasureKind.Protect, 100, 99, true)),
                Culvert(Priority.Watch, Offer(MeasureKind.Clean, 100, 101, false)),
            ])
            .Plan(1000);

        Assert.Equal([new(1, MeasureKind.Replace), new(3, MeasureKind.Clean)], plan.Measures);
        Assert.Equal((800, 1), (plan.Unspent, plan.CriterionLeft));
    }

    [Theory]
    [InlineData(950, false, MeasureKind.Clean)]
    [InlineData(1010, false, MeasureKind.Replace)]
    [InlineData(950, true, MeasureKind.Replace)]
    public void A_dearer_measure_is_bought_only_where_its_extra_cost_pays_or_restores(
        double avoided,
        bool restores,
        MeasureKind bought
    )
    {
        var culvert = Culvert(
            Priority.ActSoon,
            Offer(MeasureKind.Clean, 10, 510, false),
            Offer(MeasureKind.Replace, 500, avoided, restores)
        );

        Assert.Equal(bought, Portfolio([culvert]).Plan(1e6).Measures.Single().Kind);
    }

    [Fact]
    public void Each_point_of_the_curve_is_the_best_plan_for_its_budget_in_any_order()
    {
        var culverts = Network(new Random(4), 400, mostCost: 50_000);
        var portfolio = Portfolio(culverts);

        var curve = Curve(culverts, 12);

        Assert.Equal(curve, Curve([.. Enumerable.Reverse(culverts)], 12));
        Assert.InRange(curve.Count, 10, 12);
        Assert.Equal(0, curve[0].Budget);
        Near.Relative(portfolio.Plan(double.MaxValue).LossAvoided, curve[^1].LossAvoided, 1e-12);
        Assert.All(curve, point => Near.Relative(portfolio.Plan(point.Budget).LossAvoided, point.LossAvoided, 1e-12));
        Assert.All(curve, point => Near.Relative(400 * 1e7, point.LossAvoided + point.RemainingLoss, 1e-12));
    }

    [Fact]
    public void With_no_measures_there_is_no_curve_and_an_empty_plan()
    {
        Assert.Empty(Curve([Culvert(Priority.ActNow)], 5));
        Assert.Empty(Portfolio([]).Plan(100, true).Measures);
        Assert.Throws<ArgumentOutOfRangeException>(() => Portfolio([]).Plan(double.NaN));
    }

    private static IReadOnlyList<BudgetPoint> Curve(Assessment[] culverts, int points)
    {
        var planner = new BudgetPlanner(new());
        Array.ForEach(culverts, planner.Add);
        return planner.Curve(points);
    }

    private static Portfolio Portfolio(Assessment[] culverts)
    {
        var portfolio = new Portfolio();
        Array.ForEach(culverts, portfolio.Add);
        return portfolio;
    }

    private static List<Measure> Chosen(Assessment[] culverts, BudgetPlan plan) =>
        [
            .. plan.Measures.Select(planned =>
                culverts[planned.Position].Full!.Measures.Single(measure => measure.Kind == planned.Kind)
            ),
        ];

    private static void AssertAddsUp(Assessment[] culverts, BudgetPlan plan, double budget)
    {
        Assert.Equal(plan.Measures.Count, plan.Measures.DistinctBy(planned => planned.Position).Count());
        Assert.Equal(Chosen(culverts, plan).Sum(measure => measure.CapitalCost), plan.CapitalCost);
        Near.Relative(Chosen(culverts, plan).Sum(measure => measure.LossAvoided), plan.LossAvoided, 1e-12);
        Assert.InRange(plan.CapitalCost, 0, budget);
    }

    private static double Best(ArraySegment<Assessment> culverts, double budget) =>
        culverts.Count == 0
            ? 0
            : Funding
                .Eligible(culverts[0])
                .Append(culverts[0].Full!.Measures[0])
                .Where(measure => measure.CapitalCost <= budget)
                .Max(measure => measure.LossAvoided + Best(culverts[1..], budget - measure.CapitalCost));

    /// <summary>
    /// Benefit follows cost loosely, which makes the choice hard. One measure in ten is free, and one in ten useless.
    /// </summary>
    private static Assessment[] Network(Random random, int count, int mostCost) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                    Culvert(
                        (Priority)random.Next(3),
                        [
                            .. from kind in Enum.GetValues<MeasureKind>()[1..7]
                            where kind == MeasureKind.Replace || random.Next(2) == 0
                            let cost = random.Next(mostCost + 1)
                            select Offer(
                                kind,
                                random.Next(10) == 0 ? 0 : cost,
                                random.Next(10) == 0 ? 0 : cost + random.Next(mostCost / 2),
                                random.Next(2) == 0
                            ),
                        ]
                    )
                ),
        ];

    private static Measure Offer(MeasureKind kind, double cost, double avoided, bool restores) =>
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
            RestoresCriterion = restores,
        };

    private static Assessment Culvert(Priority priority, params Measure[] measures) =>
        new()
        {
            Site = new() { Id = "1" },
            Core = new(),
            Verdict = new(priority, Reason.FailsToday, Remedy.Replace, null),
            Full = new() { Measures = measures.Length == 0 ? [] : [Offer(MeasureKind.None, 0, 0, false), .. measures] },
        };
}
