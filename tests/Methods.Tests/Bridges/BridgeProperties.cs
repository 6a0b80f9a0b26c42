using RiskPipeline.Compute.Methods.Bridges;
using RiskPipeline.Compute.Methods.Bridges.Flow;

namespace RiskPipeline.Methods.Tests.Bridges;

public class BridgeProperties
{
    private const double Rounding = 1e-9;

    [Fact]
    public void A_wider_opening_never_raises_the_probability_of_failure() =>
        NeverRaises(seed: 1, (bridge, factor) => bridge with { OpeningM = factor * bridge.OpeningM });

    [Fact]
    public void A_deeper_foundation_never_raises_the_probability_of_failure() =>
        NeverRaises(seed: 2, (bridge, factor) => bridge with { FoundationDepthM = factor * bridge.FoundationDepthM });

    [Fact]
    public void Less_degradation_never_raises_the_probability_of_failure() =>
        NeverRaises(seed: 3, (bridge, factor) => bridge with { DegradationM = bridge.DegradationM / factor });

    [Fact]
    public void Headwater_never_falls_as_the_flow_rises_and_is_never_below_the_river()
    {
        var random = new RandomBridges(seed: 4);
        var dips = 0;
        for (var i = 0; i < 60; i++)
        {
            var bridge = random.Next();
            var flowM3s = bridge.River.FlowM3s(bridge.SoffitM) / 20;
            var before = (Headwater: 0.0, Solved: 0.0);
            for (var step = 0; step < 60; step++)
            {
                flowM3s *= random.Between(1.001, 1.16);
                var passage = bridge.Pass(flowM3s);
                var headwaterM = bridge.HeadwaterM(flowM3s);

                Assert.True(headwaterM >= before.Headwater, $"{bridge} at {flowM3s}");
                Assert.True(headwaterM >= 0.999 * passage.Natural.LevelM, $"{bridge} at {flowM3s}");
                dips += passage.HeadwaterM < before.Solved ? 1 : 0;
                before = (headwaterM, passage.HeadwaterM);
            }
        }

        Assert.True(dips > 0, "No bridge had the dip that the running maximum is there for.");
    }

    [Fact]
    public void A_stage_flow_brings_the_headwater_to_its_level()
    {
        var random = new RandomBridges(seed: 5);
        for (var i = 0; i < 200; i++)
        {
            var bridge = random.Next();
            var levelM = bridge.SoffitM * random.Between(0.3, 1.8);
            var flowM3s = bridge.FlowM3s(levelM);

            Assert.True(bridge.Pass(0.999 * flowM3s).HeadwaterM <= levelM, $"{bridge}");
            Assert.True(bridge.Pass(1.001 * flowM3s).HeadwaterM >= levelM, $"{bridge}");
        }
    }

    [Fact]
    public void Survival_credit_agrees_with_a_simulation_of_many_sites()
    {
        const int Years = 20;
        var random = new Random(6);
        double[] exceedances = [1, 0.5, 0.1, 0.01, 0];
        double[] chances = [0.1, 0.3, 0.6, 0.8];
        var credit = new SurvivalCredit(chances, exceedances, Years);

        // Each site has one strength for good, and meets a new flood every year.
        var survivors = Enumerable
            .Range(0, 200_000)
            .Select(_ => random.NextDouble())
            .Where(strength => Enumerable.Range(0, Years).All(_ => chances[Step(random.NextDouble())] < strength))
            .ToList();

        Assert.All(chances, chance =>
            Near.Absolute(
                survivors.Count(strength => strength <= chance) / (double)survivors.Count,
                credit.Credited(chance),
                0.005
            )
        );

        int Step(double draw) => Array.FindLastIndex(exceedances, exceedance => draw < exceedance);
    }

    private static void NeverRaises(int seed, Func<Bridge, double, Bridge> improve)
    {
        var random = new RandomBridges(seed);
        var falls = 0;
        for (var i = 0; i < 150; i++)
        {
            var bridge = random.Next();
            var floods = random.FloodsAt(bridge);
            var ladder = new FloodLadder(bridge.River, floods, 0);
            var years = random.Sometimes() ? 0 : random.Between(1, 150);
            var factor = random.Sometimes() ? random.Between(1.001, 1.1) : random.Between(1.1, 5);

            var before = Fragility.Of(bridge, ladder, years, new());
            var after = Fragility.Of(improve(bridge, factor), ladder, years, new());

            foreach (var scenario in new[] { floods, floods.After(new(ClimatePct: 40, LandCoverPct: 0)) })
            {
                var was = ladder.AnnualProbability(scenario, before.Lost);
                var now = ladder.AnnualProbability(scenario, after.Lost);
                Assert.True(
                    now <= (was * (1 + Rounding)) + 1e-15,
                    $"{was} became {now}: {bridge} × {factor}, {years} years"
                );
                falls += now < was ? 1 : 0;
            }
        }

        Assert.InRange(falls, 100, 300);
    }
}
