using RiskPipeline.Compute.Methods.Floods;
using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Losses;

public class EventTreeTests
{
    [Fact]
    public void Branch_probabilities_sum_to_one_and_none_is_negative()
    {
        foreach (var cells in Sites.Random(300, seed: 1))
        {
            var crossing = Sites.Crossing(cells);
            var (stakes, structure) = Sites.Model(crossing);
            foreach (var floods in crossing.Floods!)
            {
                var leaves = new EventTree(stakes, structure).Walk(floods, new Ends([])).Probabilities;

                Near.Absolute(1, leaves.Sum(), 1e-12, cells);
                Assert.True(leaves.Min() >= 0, cells);
            }
        }
    }

    [Fact]
    public void Expected_loss_is_within_2_percent_of_a_dense_integration()
    {
        foreach (var (index, cells) in Sites.Random(40, seed: 2).Index())
        {
            var crossing = Sites.Crossing(cells);
            var (stakes, structure) = Sites.Model(crossing);
            var loss = Sites.Loss(cells).Scenarios[index % 4];

            var dense = DenseLoss(stakes, structure, Sites.Scattered(crossing.Floods![index % 4], structure));

            // A thousandth of a unit a year is where the floods that count as impossible begin to matter.
            Near.Absolute(dense, loss.Owner + loss.Users, 0.02 * Math.Max(dense, 1e-3), cells);
        }
    }

    [Fact]
    public void Competing_modes_share_their_union_in_proportion()
    {
        var exclusive = new WashoutChances(0, 0.5, 0.25).Exclusive();

        Near.Absolute(0.625 * 2 / 3, exclusive.Seepage, 1e-15);
        Near.Absolute(0.625 / 3, exclusive.Scour, 1e-15);
        Assert.Equal(default, default(WashoutChances).Exclusive());
        Assert.Equal(1, new WashoutChances(1, 0.1, 0.02).Any);
    }

    [Theory]
    [InlineData(3, 1)]
    [InlineData(12, 0)]
    [InlineData(1.7, 1)]
    public void Erosion_equals_Tsengs_rate_stepped_through_the_hydrograph(double peakM3s, double passedM3s)
    {
        const int Steps = 200_000;
        var overflow = new FlowOverFill(lengthM: 5, floodH: 6, new DamageSettings());
        var steppedM3 = Enumerable
            .Range(0, Steps)
            .Sum(step =>
            {
                var time = 2.67 * (step + 0.5) / Steps;
                var overflowM3s = (peakM3s * Math.Min(time, (2.67 - time) / 1.67)) - passedM3s;
                var velocityMS = 2.557 * Math.Sqrt(Math.Pow(Math.Max(overflowM3s, 0) / (1.705 * 5), 2.0 / 3));
                return velocityMS > 1.067 ? 0.7868 * Math.Pow(velocityMS, 3.8) * 5 * (6 * 3600.0 / Steps) / 2050 : 0;
            });

        Near.Relative(steppedM3, overflow.ErodedM3(peakM3s, passedM3s), 0.005);
        Near.Relative(peakM3s, overflow.PeakErodingM3s(overflow.ErodedM3(peakM3s, passedM3s), passedM3s), 1e-5);
    }

    [Theory]
    [InlineData("", 0.299, false)]
    [InlineData("", 0.301, true)]
    [InlineData("network=rail", 0.001, true)]
    public void A_short_flood_closes_a_road_above_30_cm_and_a_railway_at_once(
        string cells,
        double depthM,
        bool isClosed
    )
    {
        var (stakes, structure) = Sites.Model(Sites.Crossing($"{Sites.Pipe} flood_duration_h=0.5 {cells}"));
        var response = new Response(stakes, structure, new(0, 1));

        var outcome = response.At(response.OvertoppingM3s + (1.705 * 5 * Math.Pow(depthM, 1.5)));

        Assert.Equal(isClosed, outcome.Overtopping.ClosedH > 2);
    }

    [Fact]
    public void Upstream_damage_follows_the_headwater_less_the_natural_stage()
    {
        var crossing = Sites.Crossing($"{Sites.Pipe} stream_width_m=1 stage_damage=0.5:0|2.5:2000000");
        var (stakes, structure) = Sites.Model(crossing);
        var flowM3s = crossing.Capacity!.FlowM3s(1.8, default);

        var property = new Response(stakes, structure, new(0, 1)).At(flowM3s).Property;

        Near.Relative(1e6 * (1.8 - Math.Pow(flowM3s / 1.705, 2.0 / 3)), property, 0.002);
    }

    /// <summary>
    /// The midpoint rule in blockage and in the logarithm of T − 1, with no knowledge of any breakpoint.
    /// </summary>
    private static double DenseLoss(Stakes stakes, Structure structure, IFloodCurve floods)
    {
        const int Blockages = 400,
            Floods = 6000;

        // A curve may give no flood at all in the driest years, but a stream still runs then, and fills the pond behind
        // a deposit.
        var classes = Enumerable
            .Range(0, Floods)
            .Select(i =>
                (
                    PeakM3s: Math.Max(floods.FloodM3s(ReturnPeriodYr(i + 0.5)), 1e-12) + structure.InflowM3s,
                    Probability: (1 / ReturnPeriodYr(i)) - (1 / ReturnPeriodYr(i + 1))
                )
            )
            .ToArray();
        var observed = structure.Observed.AtInletShare;
        return (Cumulative(observed) * Given(observed, 1))
            + Enumerable
                .Range(0, Blockages)
                .Sum(i =>
                    Cumulative(Share(i + 1)) - Cumulative(Share(i)) is > 0 and var p ? p * Given(Share(i + 0.5), 5) : 0
                );

        static double ReturnPeriodYr(double step) => 1 + Math.Exp(-9 + (38 * step / Floods));

        double Share(double step) => Math.Max(observed, step / Blockages);

        double Cumulative(double share) =>
            structure.Blockers.Aggregate(1.0, (f, m) => f * (1 - m.Chance + (m.Chance * Math.Min(share / m.Reach, 1))));

        // Many blockages average out each other's rounding at the jumps, so every fifth flood is enough for them.
        double Given(double share, int stride)
        {
            var (response, loss) = (new Response(stakes, structure, new(share, 1)), 0.0);
            for (var i = 0; i < Floods; i += stride)
            {
                var outcome = response.At(classes[i].PeakM3s);
                var (standing, lost) = (
                    stakes.Tariff.Total(stakes.Standing(outcome)),
                    stakes.Tariff.Total(stakes.Lost(outcome))
                );
                loss += stride * classes[i].Probability * double.Lerp(standing, lost, outcome.Chances.Any);
            }

            return loss;
        }
    }

    private readonly record struct Ends(List<double> Probabilities) : IBranchSink
    {
        public void Add(in Branch branch, in FloodOutcome outcome)
        {
            var (erosion, seepage, scour, collapse, _) = outcome.Chances.Exclusive();
            var probability = branch.Probability;
            Probabilities.AddRange(
                probability * erosion,
                probability * seepage,
                probability * scour,
                probability * collapse,
                probability * (1 - outcome.Chances.Any)
            );
        }
    }
}
