using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Blockages;
using RiskPipeline.Compute.Methods.Hydraulics.Kalnes;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Assessments;

public class CoreMethodTests
{
    private const string Box = "shape=box height_m=1 width_m=1 cover_m=2 area_km2=1 runoff_l_s_km2=20";

    private static readonly Assessor Screening = new(Thesis.Screening);

    [Theory]
    [InlineData(0)]
    [InlineData(0.1234)]
    [InlineData(0.5)]
    [InlineData(0.8765)]
    [InlineData(0.99)]
    public void Pipe_weir_flow_is_the_most_that_any_depth_passes(double blocked)
    {
        // Independent of the critical-depth equation: sum the area strip by strip, and take the largest A·√(2g(E − y)).
        const int Strips = 200_000;
        var (head, area, most) = (1.2 * (1 - blocked), 0.0, 0.0);
        for (var (strip, step) = (0, (1 - blocked) / Strips); strip < Strips; strip++)
        {
            var middle = blocked + ((strip + 0.5) * step);
            area += 2 * Math.Sqrt(middle - (middle * middle)) * step;
            most = Math.Max(most, area * Math.Sqrt(2 * 9.81 * (head - ((strip + 1) * step))));
        }

        Near.Relative(most, InletControl.PipeWeir(blocked, head), 1e-6);
    }

    [Fact]
    public void The_weir_table_holds_to_the_solved_equation()
    {
        for (var blocked = 0.0; blocked < 0.999; blocked += 0.00037)
        {
            Near.Relative(
                InletControl.PipeWeir(blocked, 1.2 * (1 - blocked)),
                InletControl.SafeWeir(isBox: false, blocked),
                1e-4
            );
        }
    }

    [Fact]
    public void Under_thin_cover_both_situations_are_weir_flow_at_road_level()
    {
        var core = Core(Box + " cover_m=0.1");

        Near.Relative(Math.Sqrt(9.81) * Math.Pow(2 * 1.1 / 3, 1.5), core.CapacityFloodM3s, 1e-12);
        Assert.Equal(core.CapacityFloodM3s, core.CapacityExtremeM3s);
    }

    [Fact]
    public void Barrels_add_their_capacities()
    {
        var (box, pipe) = (Records.Of(Box), Records.Of("shape=pipe height_m=0.6"));
        var unlike = Screening.Assess(new CulvertRecord("1", box.Entries.ToArray(), [pipe])).Core;

        Near.Relative(3 * Core(Box).CapacityFloodM3s!.Value, Core(Box + " barrels=3").CapacityFloodM3s, 1e-12);
        Near.Relative(
            (Core(Box).CapacityExtremeM3s + Core("shape=pipe height_m=0.6 cover_m=2.4").CapacityExtremeM3s)!.Value,
            unlike.CapacityExtremeM3s,
            1e-12
        );
    }

    [Theory]
    [InlineData("ellipse", 1.5, 1.5)]
    [InlineData("arch", 2, 2)]
    [InlineData("arch", 4, 3.5588)] // A circular segment 4 m wide and 1 m high has 2.7956 m².
    public void An_arch_or_ellipse_is_a_pipe_scaled_by_area_and_says_so(string shape, double widthM, double ratio)
    {
        var result = Screening.Assess(Records.Of($"shape={shape} height_m=1 width_m={widthM}"));

        Near.Relative(
            ratio * Core("shape=pipe height_m=1").CapacityFloodM3s!.Value,
            result.Core.CapacityFloodM3s,
            1e-3
        );
        Assert.True(result.Caveats.HasFlag(Caveats.TreatedAsPipe));
    }

    [Fact]
    public void The_band_is_the_return_period_with_the_flood_doubled_and_halved()
    {
        var assessor = new Assessor(
            new()
            {
                Depth = Depth.Screening,
                Scenarios = [new() { Name = "twice", ClimatePct = 100 }, new() { Name = "half", ClimatePct = -50 }],
            }
        );
        var core = assessor.Assess(Records.Of(Box)).Core;

        Near.Relative(core.In(4).ReturnPeriodFloodYr!.Value, core.Today.ReturnPeriodFloodLowYr, 1e-12);
        Near.Relative(core.In(5).ReturnPeriodFloodYr!.Value, core.Today.ReturnPeriodFloodHighYr, 1e-12);
    }

    [Theory]
    [InlineData("area_km2=0.19", Caveats.AreaOutsideNifs)]
    [InlineData("area_km2=54", Caveats.AreaOutsideNifs)]
    [InlineData("runoff_l_s_km2=8", Caveats.RunoffOutsideNifs)]
    [InlineData("lake_pct=22", Caveats.LakeOutsideNifs)]
    [InlineData("tailwater_pct=100", Caveats.OutletControlUnchecked)]
    [InlineData("area_km2=0.2", Caveats.None)]
    public void Limits_are_carried_with_the_result(string change, Caveats expected) =>
        Assert.Equal(expected, Screening.Assess(Records.Of($"{Box} {change}")).Caveats);

    [Fact]
    public void An_inflow_above_the_capacity_fails_it_with_no_flood() =>
        Assert.Equal(0, Core(Box + " inflow_m3s=3").Today.ReturnPeriodFloodYr);

    [Fact]
    public void An_invalid_value_blocks_only_the_results_that_need_it()
    {
        var (blockage, relief) = (Core(Box + " blocked_inlet_pct=!"), Core(Box + " relief_m3s=!"));

        Assert.Null(blockage.CapacityFloodM3s);
        Assert.Null(blockage.Today.ReturnPeriodFloodYr);
        Assert.Equal(Core(Box).Today.AcceptableBlockageFloodPct, blockage.Today.AcceptableBlockageFloodPct);
        Assert.Null(relief.Today.ReturnPeriodExtremeYr);
        Assert.Equal(Core(Box).Today.ReturnPeriodFloodYr, relief.Today.ReturnPeriodFloodYr);
    }

    [Fact]
    public void A_size_alone_gives_a_critical_area_with_the_runoff_marked_as_assumed()
    {
        var result = Screening.Assess(Records.Of("shape=pipe height_m=0.6"));

        Assert.Equal(Core("shape=pipe height_m=0.6 runoff_l_s_km2=40").CriticalAreaKm2, result.Core.CriticalAreaKm2);
        Assert.Contains("runoff_l_s_km2=40", result.Assumed.Select(assumption => assumption.ToString()));
        Assert.Null(result.Core.Today.ReturnPeriodFloodYr);
    }

    [Fact]
    public void The_curves_of_a_profile_agree_with_single_assessments()
    {
        const string Long = Box + " length_m=10 slope=0.005 material=rough";
        var profile = Screening.Profile(Records.Of(Long));
        var drowned = profile.DownstreamFlood.Single(point =>
            point is { TailwaterPct: 100, BlockedBarrelPct: 70, Bed: Bed.Ice }
        );

        Assert.Equal(
            Core(Long + " blocked_inlet_pct=30").In(3).ReturnPeriodFloodYr,
            profile.BlockageCurves[3][3].ReturnPeriodFloodYr
        );
        Assert.Equal(0, profile.BlockageCurves[0][10].ReturnPeriodExtremeYr);
        Near.Absolute(19, drowned.ReturnPeriodExtremeYr, 0.62, "Kalnes, appendix C.1");
        Assert.Equal(profile.Assessment.Core.CapacityExtremeM3s, profile.Performance[^1].CleanFlowM3s);
    }

    [Fact]
    public void The_fault_tree_lights_only_the_exposures_that_can_block_too_much()
    {
        static IEnumerable<FaultNode> Nodes(FaultNode node) => [node, .. node.Causes.SelectMany(Nodes)];
        var profile = Screening.Profile(Records.Of(Box + " area_km2=0.2 exposed_to=wood+embankment-slide"));

        Assert.InRange(profile.Assessment.Core.Design.AcceptableBlockageFloodPct!.Value, 50.1, 79.9);
        Assert.True(profile.FaultTree!.NeedsAttention);
        Assert.Equal(
            ["Own catchment", "Wood"],
            Nodes(profile.FaultTree)
                .Where(node => node is { NeedsAttention: true, Causes: [] })
                .Select(node => node.Name.English)
        );
    }

    private static CoreResult Core(string cells) => Screening.Assess(Records.Of(cells)).Core;
}
