using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Bridges;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;
using static RiskPipeline.Methods.Tests.Bridges.BridgeAssessmentTests;

namespace RiskPipeline.Methods.Tests.Bridges;

public class BridgeEconomyTests
{
    private const string Valley =
        "kind=bridge q10_m3s=115 q200_m3s=190 slope=0.001 stream_width_m=20 floodplain_width_m=200 river_bank_m=2 "
        + "overflow_length_m=100 detour_km=20 aadt=3000 accepted_yr=200";

    private const string Scouring = Sound + " piers=1 foundation_depth_m=1 bridge_year=2020";

    [Fact]
    public void A_lost_bridge_costs_twice_its_price_and_sixty_days_of_closure()
    {
        const string Coded =
            "kind=bridge bridge_length_m=20 road_width_m=8 nbi_scour_code=3 network=rail trains_per_day=24";
        var economy = new MethodSettings().Economy;
        var closedHour = economy.Traffic.TrainDelayH * economy.Prices.TrainHour;
        var byHand = 20_000 + (2 * 20 * 8 * 40_000) + (((60 * 24) + 2) * closedHour);

        var loss = Assess(Coded).Full!.Loss!;

        Near.Relative(byHand, loss.AtStake, 1e-9);
        Near.Relative(0.0013 * byHand, loss.ExpectedAnnualLoss, 1e-9);
    }

    [Fact]
    public void A_stable_code_is_no_ground_for_a_small_loss() =>
        Assert.Null(Assess("kind=bridge bridge_length_m=20 nbi_scour_code=8").Full!.Loss!.ExpectedAnnualLoss);

    [Fact]
    public void Where_the_road_stays_dry_the_loss_is_the_probability_times_the_stake()
    {
        var profile = new Assessor(new()).Profile(Records.Of($"{Scouring} route=R1"));
        var loss = profile.Assessment.Full!.Loss!;
        var probability = profile.Assessment.Bridge!.Scenarios[0].LostProbability;

        Near.Relative(probability * loss.AtStake, loss.ExpectedAnnualLoss, 1e-3);
        Near.Relative(1 / probability, loss.Scenarios[0].ClosureYr, 1e-3);
        Near.Relative(loss.ExpectedAnnualLoss!.Value, profile.Loss!.Parts.Sum(part => part.Value), 1e-9);
        var curve = profile.Loss.Exceedance;
        var area = curve.Zip(curve.Skip(1), (from, to) => from.AnnualProbability * (to.Loss - from.Loss)).Sum();
        Near.Relative(loss.ExpectedAnnualLoss.Value, area, 1e-6);
    }

    [Fact]
    public void Only_what_the_bridge_adds_to_the_natural_flood_is_its_property_loss()
    {
        const string Houses = " bridge_foundation=rock stage_damage=0:0|4:4000000";
        double Property(string cells) =>
            new Assessor(new())
                .Profile(Records.Of(cells))
                .Loss!.Parts.Where(part => part.Key == "property")
                .Sum(part => part.Value);

        Assert.InRange(Property(Sound + Houses), 0, 10);
        Assert.InRange(Property($"{Sound}{Houses} bridge_opening_m=8"), 100_000, 1_000_000);
    }

    [Fact]
    public void Riprap_cuts_the_loss_by_its_stated_share()
    {
        var measures = Assess(Scouring).Full!.Measures;

        Near.Relative(0.7 * measures[0].RemainingLoss, Of(measures, MeasureKind.Protect).LossAvoided, 1e-3);
    }

    [Fact]
    public void A_bridge_that_is_cheapest_to_raise_is_not_listed_for_replacement()
    {
        var low = Assess($"{Sound} bridge_soffit_m=1.4");

        Assert.True(Of(low.Full!.Measures, MeasureKind.Raise).IsLeastCostToRestore);
        Assert.Equal(Remedy.Raise, low.Verdict.Remedy);
    }

    [Fact]
    public void A_measure_that_restores_the_criterion_does_so_in_a_new_run()
    {
        var scouring = Assess(Scouring);
        var low = Assess($"{Sound} bridge_soffit_m=1.4");
        var design = low.Bridge!.Proposal!;
        string[] mended =
        [
            $"{Scouring} foundation_depth_m={1 + scouring.Bridge!.UnderpinM}",
            $"{Sound} bridge_soffit_m={1.4 + low.Bridge.RaiseM}",
            $"{Sound} bridge_opening_m={design.OpeningM} bridge_soffit_m={design.SoffitM} "
                + $"approach_level_m={design.ApproachM} "
                + $"foundation_depth_m={design.FoundationDepthM} piers={design.Piers} bridge_year=2026",
        ];

        Assert.True(Of(scouring.Full!.Measures, MeasureKind.Underpin).RestoresCriterion);
        Assert.True(Of(low.Full!.Measures, MeasureKind.Raise).RestoresCriterion);
        Assert.False(Of(low.Full.Measures, MeasureKind.Protect).RestoresCriterion);
        Assert.All(mended.Select(Assess), bridge =>
            Assert.True(bridge.Verdict.Priority > Priority.Plan || bridge.Bridge!.Reason == BridgeReason.CostlyLoss)
        );
    }

    [Fact]
    public void A_bridge_that_fails_only_by_the_safety_factor_is_raised_and_sized_for_it()
    {
        const string Cells = Sound + " bridge_soffit_m=2.05";
        var careful = new MethodSettings { Priority = new() { SafetyFactors = [new(500, 1.5)] } };
        var assessor = new Assessor(careful);

        var low = assessor.Assess(Records.Of(Cells));

        Assert.True(Assess(Cells).Verdict.Priority > Priority.Plan);
        Assert.Equal((BridgeReason.FailsInDesign, Remedy.Raise), (low.Bridge!.Reason, low.Verdict.Remedy));
        Assert.Equal(low.Core.Design.ReturnPeriodFloodYr, low.Bridge.Scenarios[low.Core.DesignIndex].FreeboardYr);
        var raised = assessor.Assess(Records.Of($"{Sound} bridge_soffit_m={2.05 + low.Bridge.RaiseM}"));
        Assert.True(raised.Verdict.Priority > Priority.Plan);
        Near.Relative(1.5 * 1.4 * 34, BridgeQuery.Size(Records.Of(Cells), careful).DesignFloodM3s, 1e-9);
    }

    [Fact]
    public void A_runs_proposal_is_the_least_point_of_the_surface_and_no_smaller_than_what_stands()
    {
        const string Standing = Valley + " bridge_opening_m=30 bridge_soffit_m=3.6 piers=1 foundation_depth_m=2";

        var surface = BridgeQuery.Size(Records.Of(Standing), new()).Surface;

        Assert.Equal(surface.Proposal, Assess(Standing).Bridge!.Proposal);
        Assert.True(surface.Proposal is { OpeningM: >= 30, SoffitM: >= 3.6, ApproachM: >= 4.6, MeetsCriterion: true });
        Assert.Equal(surface.Designs.Min(design => design.TotalAnnualCost), surface.Cheapest.TotalAnnualCost);
    }

    [Fact]
    public void A_quiet_road_is_cheapest_left_to_overflow_and_a_busy_one_is_not()
    {
        var quiet = BridgeQuery.Size(Records.Of($"{Valley} aadt=5"), Thesis.Climate).Surface.Cheapest;
        var busy = BridgeQuery.Size(Records.Of($"{Valley} aadt=40000"), Thesis.Climate).Surface.Cheapest;

        Assert.False(quiet.MeetsCriterion);
        Assert.True(quiet.CapitalCost < busy.CapitalCost, $"{quiet} against {busy}");
        Assert.True(busy.MeetsCriterion);
    }

    [Fact]
    public void A_winner_on_the_edge_of_the_grid_is_said_to_be()
    {
        var dearDeck = new MethodSettings { Bridges = new() { Prices = new() { DeckPerM2 = 1e7 } } };

        Assert.True(BridgeQuery.Size(Records.Of(Valley), dearDeck).Surface.Caveats.HasFlag(BridgeCaveats.DesignOnEdge));
    }

    private static Measure Of(Measure[] measures, MeasureKind kind) => measures.Single(measure => measure.Kind == kind);
}
