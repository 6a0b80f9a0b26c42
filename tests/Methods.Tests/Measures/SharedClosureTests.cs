using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Routes;
using RiskPipeline.Methods.Tests.Losses;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;

namespace RiskPipeline.Methods.Tests.Measures;

public sealed class SharedClosureTests
{
    private static readonly Assessor Assessor = new(Sites.Settings);

    [Fact]
    public void Three_culverts_that_are_sure_to_close_one_stretch_bear_a_third_of_the_closure_each()
    {
        var collapsed = Assess("problem=collapse road_stretch=a");
        var alone = collapsed.Full!.Measures[0];

        var curve = Plans.Of(collapsed, collapsed, collapsed).Curve(2);

        Near.Relative((3 * alone.RemainingLoss) - (2 * alone.RemainingClosureLoss), curve[0].RemainingLoss, 1e-6);
    }

    [Fact]
    public void The_shares_of_a_stretch_add_up_to_the_loss_of_its_route()
    {
        var culvert = Assess("area_km2=1.5 road_stretch=a");
        var ledger = new RouteLedger(Sites.Settings);
        ledger.Add(culvert);
        ledger.Add(culvert);

        var shared = Plans.Of(culvert, culvert).Curve(2);

        var routeShare =
            ledger.Results()[0].ExpectedAnnualLoss!.Value / (2 * culvert.Full!.Loss!.ExpectedAnnualLoss!.Value);
        Assert.InRange(routeShare, 0.5, 0.95);
        Near.Relative(routeShare, shared[0].RemainingLoss / (2 * culvert.Full.Measures[0].RemainingLoss), 0.01);
        Assert.InRange(shared[1].LossAvoided, 0.5 * shared[0].RemainingLoss, shared[0].RemainingLoss);
    }

    [Fact]
    public void Culverts_on_different_stretches_or_on_none_share_nothing()
    {
        Assessment[] culverts = [Assess("road_stretch=a"), Assess("road_stretch=b"), Assess(""), Assess("")];

        var plan = Plans.Of(culverts).Plan(new(1e9));

        Near.Relative(4 * culverts[0].MeasureFor(Remedy.Replace)!.LossAvoided, plan.LossAvoided, 1e-12);
    }

    [Fact]
    public void A_route_is_closed_less_often_than_water_ponds_on_it()
    {
        Assessment[] culverts = [Assess(""), Assess("area_km2=0.4"), Assess("height_m=!")];
        var ledger = new RouteLedger(Sites.Settings);
        Array.ForEach(culverts, ledger.Add);
        var chances = culverts[..2].Select(culvert => 1 / culvert.Full!.Loss!.Scenarios[0].ClosureYr!.Value).ToList();

        var route = ledger.Results()[0];

        Assert.Equal(chances.Max(), route.ClosureProbabilityLow);
        Near.Relative(1 - ((1 - chances[0]) * (1 - chances[1])), route.ClosureProbabilityHigh, 1e-12);
        Assert.True(route.ClosureProbabilityHigh < route.AnnualProbabilityLow / 2);
        Assert.True(route.HorizonClosureProbabilityLow > route.ClosureProbabilityLow);
        Assert.Equal(1, route.ClosureNotAssessed);
    }

    private static Assessment Assess(string cells) => Assessor.Assess(Records.Of($"{Sites.Pipe} {cells}"));
}
