using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Crossings;
using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Methods.Tests.Losses;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Measures;

public class MeasureAnalysisTests
{
    private const string Blocked = Sites.Pipe + " area_km2=0.1 blocked_inlet_pct=70";

    private static readonly Assessor Assessor = new(Sites.Settings);

    [Fact]
    public void Every_list_of_measures_adds_up_and_marks_one_as_least_cost()
    {
        var annuityYr = (1 - Math.Pow(1.04, -40)) / 0.04;
        foreach (var cells in Sites.Random(200, seed: 8))
        {
            var assessment = Assessor.Assess(Records.Of(cells));
            var measures = assessment.Full!.Measures;
            Assert.Equal(assessment.Verdict.Priority <= Priority.Plan, measures.Length > 0);
            if (measures is not [var nothing, ..])
            {
                continue;
            }

            Assert.True(
                nothing is { Kind: MeasureKind.None, RestoresCriterion: false, BenefitCostRatio: null, LossAvoided: 0 },
                cells
            );
            Assert.Equal(
                measures.Min(measure => measure.TotalAnnualCost),
                measures.Single(measure => measure.IsLeastCost).TotalAnnualCost
            );
            Assert.Equal(
                measures.Any(measure => measure.RestoresCriterion) ? 1 : 0,
                measures.Count(measure => measure.IsLeastCostToRestore)
            );
            Assert.All(measures, measure =>
            {
                Assert.InRange(measure.LossAvoided, 0, nothing.RemainingLoss);
                Near.Absolute(
                    annuityYr * (nothing.TotalAnnualCost - measure.TotalAnnualCost),
                    measure.NetPresentValue,
                    1e-3,
                    cells
                );
            });

            var chosen = measures.Where(measure => measure.RestoresCriterion).MinBy(measure => measure.TotalAnnualCost)
                ?? measures.Where(measure => measure.Pays).MaxBy(measure => measure.NetPresentValue);
            if (!assessment.Caveats.HasFlag(Caveats.NoSectionFits) && chosen is not null)
            {
                Assert.Equal(
                    (chosen.Kind.AsAction(), chosen.CapitalCost),
                    (assessment.Verdict.Remedy, assessment.Recommendation!.Cost!.Value)
                );
            }
        }
    }

    [Theory]
    [InlineData(4, 40)]
    [InlineData(0, 100)]
    [InlineData(7, 1)]
    public void The_loss_over_the_horizon_equals_a_sum_over_its_years(double ratePct, int years)
    {
        var settings = new MethodSettings
        {
            Economy = new() { DiscountRatePct = ratePct, HorizonYr = years },
        };
        var crossing = Sites.Crossing($"{Sites.Pipe} area_km2=0.4 exposed_to=none");
        var (stakes, structure) = Sites.Model(crossing);
        var tree = new EventTree(stakes, structure);
        var summed = Enumerable
            .Range(1, years)
            .Sum(year =>
                Math.Pow(1 + (ratePct / 100), -year)
                * stakes.Tariff.Total(
                    tree.ExpectedDamage(
                        Sites.Scattered(
                            crossing.Today!.After(new Horizon(settings).ChangeIn(crossing.Record, year)),
                            structure
                        )
                    )
                )
            );

        var measures = new Assessor(settings).Assess(crossing.Record).Full!.Measures;

        Near.Relative(summed, measures[0].RemainingLoss, 0.01);
    }

    [Fact]
    public void Cleaning_leaves_the_loss_of_the_clean_culvert()
    {
        var blocked = Sites.Pipe + " blocked_inlet_pct=50";

        Near.Relative(
            Of(Sites.Pipe, MeasureKind.None).RemainingLoss,
            Of(blocked, MeasureKind.Clean).RemainingLoss,
            0.01
        );
        Assert.False(Of(blocked, MeasureKind.Clean).RestoresCriterion);
        Assert.True(Of(Blocked, MeasureKind.Clean) is { RestoresCriterion: true, NetPresentValue: > 0 });
    }

    [Fact]
    public void Doing_nothing_can_cost_least_and_is_then_seen_to_miss_the_criterion()
    {
        var measures = Measures($"{Sites.Pipe} area_km2=0.3 aadt=5 exposed_to=none");

        Assert.True(measures[0] is { Kind: MeasureKind.None, IsLeastCost: true, RestoresCriterion: false });
        Assert.True(measures.Single(measure => measure.IsLeastCostToRestore).NetPresentValue < 0);
    }

    [Fact]
    public void Only_a_new_or_lined_barrel_cures_a_ruined_one()
    {
        Assert.Equal(
            [MeasureKind.None, MeasureKind.Replace],
            Measures($"{Blocked} problem=collapse").Select(measure => measure.Kind)
        );
        Assert.Equal(
            [MeasureKind.Repair, MeasureKind.Replace],
            Measures($"{Blocked} condition=3")
                .Where(measure => measure.RestoresCriterion)
                .Select(measure => measure.Kind)
        );
    }

    [Fact]
    public void A_corroded_pipe_under_a_busy_road_is_lined_and_not_guarded()
    {
        var corroded = Assessor.Assess(
            Records.Of(
                "shape=pipe height_m=3 cover_m=6 length_m=45 slope=0.02 material=steel exposed_to=sediment+wood"
                    + " aadt=30000 detour_km=30 area_km2=0.3 runoff_l_s_km2=30 condition=3"
            )
        );
        Assert.Equal(
            (Remedy.Repair, 60_000 + (7000 * 45 * 3)),
            (corroded.Verdict.Remedy, corroded.Recommendation!.Cost!.Value)
        );
    }

    [Fact]
    public void A_guard_that_pays_is_not_hidden_by_slide_protection_that_does_not()
    {
        const string Exposed = Sites.Sound + " area_km2=0.8 aadt=15000 detour_km=30 exposed_to=sediment+wood";

        var rack = Of(Exposed + "+embankment-slide", MeasureKind.Protect);

        Assert.True(rack is { Protections: Protections.Inlet, CapitalCost: 120_000, Pays: true });
        Near.Relative(Of(Exposed, MeasureKind.Protect).LossAvoided, rack.LossAvoided, 0.01);
    }

    [Fact]
    public void A_guarded_inlet_leaves_the_loss_of_a_run_with_lower_chances()
    {
        const string Exposed = Sites.Pipe + " exposed_to=sediment+wood";
        var guarded = new MethodSettings
        {
            Reliability = new()
            {
                Mechanisms = new() { Sediment = 0.3 * 0.3, Wood = 0.3 * 0.2 },
            },
        };

        Near.Relative(
            new Assessor(guarded).Assess(Records.Of(Exposed)).Full!.Measures[0].RemainingLoss,
            Of(Exposed, MeasureKind.Protect).RemainingLoss,
            0.005
        );
    }

    [Theory]
    [InlineData("problem=collapse", Remedy.Replace)]
    [InlineData("condition=3", Remedy.Repair)]
    [InlineData("blocked_inlet_pct=100", Remedy.Clean)]
    public void Urgent_work_has_a_price_with_no_catchment_and_even_with_no_size(string fault, Remedy action)
    {
        var sized = Assessor.Assess(Records.Of($"shape=pipe height_m=0.8 cover_m=3 {fault}"));
        var unsized = Assessor.Assess(Records.Of(fault));

        Assert.Equal((action, action), (sized.Verdict.Remedy, unsized.Verdict.Remedy));
        Assert.InRange(unsized.Recommendation!.Cost!.Value, 20_000, sized.Recommendation!.Cost!.Value);
        Assert.Equal(action == Remedy.Replace ? 0.8 : null, sized.Full!.Proposal?.HeightM);
    }

    [Fact]
    public void Water_that_escapes_spares_a_high_fill_but_is_not_free()
    {
        const string Plugged =
            "network=rail shape=pipe height_m=0.8 cover_m=8 length_m=30 area_km2=0.2 runoff_l_s_km2=20 blocked_inlet_pct=100";
        var dammed = Sites.Loss(Plugged);
        var escapes = Sites.Loss($"{Plugged} spill_level_m=1");

        Assert.InRange(escapes.ExpectedAnnualLoss!.Value / dammed.ExpectedAnnualLoss!.Value, 0.05, 0.3);
        Assert.True(escapes.Scenarios[0].WashoutYr > 5 * dammed.Scenarios[0].WashoutYr);
        Assert.Contains(Assessor.Profile(Records.Of($"{Plugged} spill_level_m=1")).Loss!.Parts, part =>
            part.Key == "escape"
        );
        Near.Relative(
            dammed.ExpectedAnnualLoss.Value,
            Sites.Loss($"{Plugged} spill_level_m=8.799").ExpectedAnnualLoss,
            0.01
        );
    }

    [Fact]
    public void A_bevel_leaves_the_same_loss_whatever_poor_inlet_it_replaces_and_a_bevelled_one_is_offered_none()
    {
        var fromHeadwall = Of($"{Sites.Pipe} inlet=headwall", MeasureKind.ImproveInlet);

        Assert.True(fromHeadwall.LossAvoided > 0);
        Near.Relative(
            fromHeadwall.RemainingLoss,
            Of($"{Sites.Pipe} inlet=projecting", MeasureKind.ImproveInlet).RemainingLoss,
            1e-9
        );
        Assert.DoesNotContain(Measures($"{Sites.Pipe} inlet=bevelled"), measure =>
            measure.Kind == MeasureKind.ImproveInlet
        );
    }

    [Fact]
    public void A_relief_culvert_is_sized_for_the_shortfall()
    {
        const string Large = Sites.Pipe + " height_m=1.6 area_km2=1.85";

        var relief = Of(Large, MeasureKind.ReliefCulvert);

        Assert.True(relief.RestoresCriterion);
        Assert.InRange(relief.DiameterM!.Value, 0.7, 1.5);
        Assert.True(
            Of($"{Large} area_km2=20", MeasureKind.ReliefCulvert) is { DiameterM: 1.6, RestoresCriterion: false }
        );
    }

    [Fact]
    public void Measures_that_cost_nothing_have_no_ratio_and_still_rank()
    {
        var free = new Assessor(
            new()
            {
                Economy = new()
                {
                    Prices = new() { Cleaning = 0, CleaningYearly = 0 },
                },
            }
        ).Assess(Records.Of(Blocked));

        Assert.Null(free.Full!.Measures.Single(measure => measure.Kind == MeasureKind.Clean).BenefitCostRatio);
        Assert.Equal(0, free.MeasureFor(Remedy.Clean)!.CapitalCost);
    }

    [Fact]
    public void Elasticities_equal_the_change_in_a_whole_new_assessment()
    {
        // The elasticity to traffic holds the price of the works as it is.
        var levelWorks = new MethodSettings { Sizing = new() { BusyRoadFactor = 1 } };
        var profile = new Assessor(levelWorks).Profile(Records.Of(Sites.Pipe));
        var elasticities = profile.Loss!.Elasticities.ToDictionary(figure => figure.Key, figure => figure.Value);
        var least = profile.Assessment.Full!.Measures.Single(measure => measure.IsLeastCost);

        Near.Absolute(Change(factor => (new() { DiscountRatePct = 4 * factor }, "")), elasticities["interest"], 0.005);
        Near.Absolute(
            Change(factor => (new(), FormattableString.Invariant($"aadt={1200 * factor}"))),
            elasticities["traffic"],
            1e-6
        );
        Near.Absolute(1, elasticities["prices"] + elasticities["traffic"], 1e-5);
        Assert.True(elasticities["flood"] > 0);

        double Change(Func<double, (EconomySettings, string)> vary) =>
            (Cost(vary(1.02)) - Cost(vary(0.98))) / (0.04 * least.TotalAnnualCost);

        double Cost((EconomySettings Economy, string Cells) varied) =>
            new Assessor(levelWorks with { Economy = varied.Economy })
                .Assess(Records.Of($"{Sites.Pipe} {varied.Cells}"))
                .Full!.Measures.Single(measure => measure.Kind == least.Kind)
                .TotalAnnualCost;
    }

    private static Measure[] Measures(string cells) => Assessor.Assess(Records.Of(cells)).Full!.Measures;

    private static Measure Of(string cells, MeasureKind kind) =>
        Measures(cells).Single(measure => measure.Kind == kind);
}
