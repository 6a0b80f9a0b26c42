using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Blockages;
using RiskPipeline.Compute.Methods.Crossings;
using RiskPipeline.Compute.Methods.Floods;
using RiskPipeline.Compute.Methods.Hydraulics;
using RiskPipeline.Compute.Methods.Reliability;
using RiskPipeline.Methods.Tests.Hydraulics;
using RiskPipeline.Methods.Tests.Losses;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Reliability;

public sealed class FailureTests(ITestOutputHelper output)
{
    private const string Pipe = "shape=pipe height_m=1 area_km2=0.3 runoff_l_s_km2=30 ";

    private static readonly MethodSettings Settings = new();
    private static readonly CrossingResolver Resolver = new(Settings);

    [Fact]
    public void With_no_exposure_and_no_scatter_the_chance_is_one_over_the_return_period()
    {
        var assessment = new Assessor(Sites.WithoutScatter).Assess(
            Records.Of(Pipe + "exposed_to=none blocked_inlet_pct=30")
        );
        var failure = assessment.Full!.Failure!;
        Assert.Equal(
            assessment.Core.Scenarios.Select(scenario => 1 / scenario.ReturnPeriodFloodYr!.Value),
            failure.AnnualByScenario
        );
        Near.Relative(1 - Math.Pow(1 - failure.AnnualProbability, 50), failure.OverServiceLife, 1e-12);
        Assert.Empty(failure.Importance);
    }

    [Fact]
    public void An_unrecorded_exposure_is_marked_as_assumed_and_an_invalid_one_gives_no_figure()
    {
        var crossing = Resolver.Resolve(Records.Of(Pipe));
        Assert.InRange(
            Analyse(crossing)!.AnnualProbability,
            Run(Pipe + "exposed_to=none")!.AnnualProbability,
            Run(Pipe + "exposed_to=sediment+wood")!.AnnualProbability
        );
        Assert.True(crossing.Notes.IsAssumed(CoreColumns.ExposedTo));
        Assert.Null(Run(Pipe + "exposed_to=!"));
        Assert.Equal(1, Run(Pipe + "blocked_inlet_pct=100")!.AnnualProbability);
    }

    [Theory]
    [InlineData("embankment-slide")]
    [InlineData("wood")]
    [InlineData("icing")]
    [InlineData("snow-slide")]
    public void A_recorded_hazard_adds_to_the_background(string hazard) =>
        Assert.True(Run($"{Pipe} exposed_to={hazard}")!.AnnualProbability > Run(Pipe)!.AnnualProbability);

    [Theory]
    [InlineData(0.3, 1)]
    [InlineData(0.75, 1)]
    [InlineData(1.5, 0.6)]
    [InlineData(3, 0.2)]
    [InlineData(6, 0.1)]
    [InlineData(20, 0.1)]
    public void What_the_stream_carries_blocks_a_wide_opening_less_often(double widthM, double share)
    {
        var chances = new BlockageChances(Settings.Reliability)
            .Of(Mechanisms.Wood | Mechanisms.RockSlide, widthM)
            .ToDictionary(blocker => blocker.Mechanism, blocker => blocker.Chance);

        Near.Relative(0.2 * share, chances[Mechanisms.Wood], 1e-12);
        Near.Relative(0.5 * 0.3 * share, chances[Mechanisms.Sediment], 1e-12);
        Assert.Equal(0.02, chances[Mechanisms.RockSlide]);
        Assert.Equal(3, chances.Count);
    }

    [Theory]
    [InlineData("condition=1 material=steel", 0)]
    [InlineData("condition=2 material=steel", 0.004)]
    [InlineData("condition=3 material=steel", 0.04)]
    [InlineData("condition=3 material=concrete", 0.01)]
    [InlineData("condition=3", 0.04)]
    [InlineData("problem=collapse", 1)]
    public void A_damaged_barrel_can_give_way_however_large_it_is(string cells, double chance) =>
        Near.Absolute(chance, Run($"{Pipe} height_m=4 exposed_to=none {cells}")!.AnnualProbability, 1e-7);

    [Fact]
    public void A_collapse_is_certain_failure_even_with_no_size_or_catchment()
    {
        var full = new Assessor(Settings).Assess(Records.Of("problem=collapse")).Full!;

        Assert.All(full.Failure!.AnnualByScenario, chance => Assert.Equal(1, chance));
        Assert.Equal(-8, full.Reliability!.Index);
    }

    [Fact]
    public void Importance_is_the_share_that_goes_with_the_mechanism()
    {
        var all = Run(Pipe + "exposed_to=sediment+soil-slide+embankment-slide")!;
        Assert.Equal(
            [Mechanisms.Sediment, Mechanisms.Wood, Mechanisms.SoilSlide, Mechanisms.EmbankmentSlide],
            all.Importance.Select(importance => importance.Mechanism)
        );
        Near.Relative(
            100 * (1 - (Run(Pipe + "exposed_to=sediment+embankment-slide")!.AnnualProbability / all.AnnualProbability)),
            all.Importance[2].SharePct,
            1e-5
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("q2_m3s=0.1 q10_m3s=0.2 q50_m3s=0.3 q200_m3s=0.4")]
    [InlineData("tailwater_pct=113 length_m=12 slope=0.001")]
    public void The_integral_agrees_with_a_sum_over_thin_slices(string change)
    {
        const int Slices = 4000;
        var worst = 0.0;
        foreach (
            var crossing in RealisticRecords
                .Cells(200, 4)
                .Select(cells => Resolver.Resolve(Records.Of($"{cells} {change}")))
        )
        {
            var threats = Threats(crossing);
            var today = Sites.Scattered(crossing.Today!);
            double Below(double share) =>
                threats.Aggregate(1.0, (product, m) =>
                    product * (1 - m.Chance + (m.Chance * Math.Min(share / m.Reach, 1)))
                );
            var sum =
                (Below(0) * Chance(crossing, today, 0))
                + Enumerable
                    .Range(0, Slices)
                    .Sum(i =>
                        (Below((i + 1.0) / Slices) - Below((double)i / Slices))
                        * Chance(crossing, today, (i + 0.5) / Slices)
                    );
            var error = sum > 1e-12 ? (Analyse(crossing)!.AnnualProbability / sum) - 1 : 0;
            worst = Math.Max(worst, Math.Abs(error));
        }

        output.WriteLine($"worst {worst:P4}");
        Assert.InRange(worst, 0, 0.001);
    }

    [Fact]
    public void The_integral_agrees_with_Monte_Carlo_on_200_culverts()
    {
        // A slide that shuts the inlet comes once in some hundred draws, and must come often for the error to be known.
        const int Draws = 40_000;
        var (random, worst) = (new Random(6), 0.0);
        foreach (var crossing in RealisticRecords.Take(200, 5).Select(Resolver.Resolve))
        {
            var threats = Threats(crossing);
            var today = Sites.Scattered(crossing.Today!);
            var asObserved = Chance(crossing, today, 0);
            var (sum, squares) = (0.0, 0.0);
            for (var draw = 0; draw < Draws; draw++)
            {
                var blocked = 0.0;
                foreach (var (acts, reach, _) in threats)
                {
                    blocked = random.NextDouble() < acts ? Math.Max(blocked, random.Between(0, reach)) : blocked;
                }

                var chance = blocked > 0 ? Chance(crossing, today, blocked) : asObserved;
                (sum, squares) = (sum + chance, squares + (chance * chance));
            }

            // Four such errors allow for the sampling, and for the 1 % by which the sum over a few states may err.
            var error =
                Math.Sqrt(Math.Max((squares / Draws) - Math.Pow(sum / Draws, 2), 0) / Draws) + (1e-9 * sum / Draws);
            var integral = Analyse(crossing)!.AnnualProbability;
            worst = Math.Max(worst, Math.Abs(integral - (sum / Draws)) / error);
        }

        output.WriteLine($"worst {worst:F2} standard errors");
        Assert.InRange(worst, 0, 4);
    }

    private static FailureProbability? Run(string cells) => Analyse(Resolver.Resolve(Records.Of(cells)));

    private static FailureProbability? Analyse(Crossing crossing) =>
        new FailureAnalysis(Settings).Run(crossing, ScatteredFlood.At(crossing, Settings.Reliability.Spreads));

    private static Blocker[] Threats(Crossing crossing) => new BlockageChances(Settings.Reliability).At(crossing);

    private static double Chance(Crossing crossing, IFloodCurve floods, double blocked)
    {
        var observed = crossing.Observed!.Value;
        var capacityM3s = crossing.Capacity!.CapacityM3s(
            Situation.Flood,
            observed with
            {
                InletShare = Math.Max(blocked, observed.InletShare),
            }
        );
        return 1 / Math.Max(floods.ReturnPeriodYr(capacityM3s - crossing.InflowM3s!.Value), 1);
    }
}
