using RiskPipeline.Compute.Methods;
using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Blockages;
using RiskPipeline.Compute.Methods.Culverts;
using RiskPipeline.Compute.Methods.Hydraulics;
using RiskPipeline.Compute.Methods.Hydraulics.Hds5;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Hydraulics;

public sealed class HeadwaterTests
{
    private static readonly Barrel Pipe = new(Shape.Pipe, 1, 1)
    {
        Material = Material.Concrete,
        Inlet = Inlet.Headwall,
        LengthM = 20,
        Slope = 0.02,
    };

    [Fact]
    public void A_submerged_inlet_on_a_steep_slope_follows_the_orifice_equation()
    {
        var state = Headwater.At(new([Pipe]), Blockage.Clean, 2.5, new())!;
        Assert.Equal(Control.Inlet, state.Control);
        Near.Relative((0.0398 * Math.Pow(1.811 * 2.5 / (Math.PI / 4), 2)) + 0.67 - 0.01, state.HeadwaterM, 1e-9);
        Assert.Empty(state.Assumed);
    }

    [Theory]
    [InlineData(Shape.Box, 15, 0.495, 0.667)]
    [InlineData(Shape.Pipe, 48, 0.534, 0.555)]
    public void An_unsubmerged_inlet_of_the_second_form_follows_its_power_law(Shape shape, int code, double k, double m)
    {
        var state = Headwater.At(new([Pipe with { Shape = shape, Hds5Code = code }]), Blockage.Clean, 1.4, new())!;
        Near.Relative(
            k * Math.Pow(1.811 * 1.4 / (shape == Shape.Box ? 1 : Math.PI / 4), m),
            state.InletControlHeadwaterM,
            1e-7
        );
    }

    [Fact]
    public void A_short_tapered_barrel_near_its_critical_slope_rises_from_the_first_trickle()
    {
        var barrel = new Barrel(Shape.Ellipse, 1.9, 2.11)
        {
            Hds5Code = 52,
            LengthM = 5.74,
            Slope = 0.0347,
            ManningN = 0.0261,
        };
        var model = new Hds5Capacity(new([barrel]), new());
        var levels = Enumerable
            .Range(0, 300)
            .Select(step => model.AtFlow(1e-4 * Math.Pow(1.03, step), Blockage.Clean).HeadwaterM)
            .ToList();
        Assert.Equal(levels.Order(), levels);
    }

    [Fact]
    public void A_drowned_outlet_follows_the_full_flow_equation()
    {
        var state = Headwater.At(new([Pipe]) { TailwaterM = 3 }, Blockage.Clean, 2, new())!;
        var velocityMS = 2 / (Math.PI / 4);
        Assert.Equal(Control.Outlet, state.Control);
        Near.Relative(
            3
                - 0.4
                + ((1.5 + (19.62 * 0.012 * 0.012 * 20 / Math.Pow(0.25, 4.0 / 3))) * velocityMS * velocityMS / 19.62),
            state.HeadwaterM,
            1e-9
        );
        Near.Relative(velocityMS, state.OutletVelocityMS, 1e-9);
    }

    [Fact]
    public void Unlike_barrels_and_the_road_share_one_headwater()
    {
        var box = Pipe with { Shape = Shape.Box, HeightM = 0.6, Count = 2 };
        var state = Headwater.At(new([Pipe, box]) { CoverM = 0.5 }, Blockage.Clean, 12, new())!;
        var apartM3s = new[] { Pipe, box }.Sum(barrel =>
            new Hds5Capacity(new([barrel]), new()).FlowM3s(state.HeadwaterM, Blockage.Clean)
        );
        Near.Relative(apartM3s, state.BarrelFlowM3s, 1e-5);
        Near.Relative(1.66 * 20 * Math.Pow(state.HeadwaterM - 1.5, 1.5), state.RoadFlowM3s, 1e-6);
        Near.Relative(12, state.BarrelFlowM3s + state.RoadFlowM3s, 1e-9);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1.9)]
    [InlineData(4)]
    public void Headwater_keeps_rising_as_the_road_overtops(double tailwaterM)
    {
        var model = new Hds5Capacity(new([Pipe]) { CoverM = 0.5, TailwaterM = tailwaterM }, new());
        var levels = Enumerable
            .Range(1, 400)
            .Select(step => model.AtFlow(step * 0.02, Blockage.Clean).HeadwaterM)
            .ToList();
        Assert.All(levels.Zip(levels.Skip(1)), pair => Assert.InRange(pair.Second - pair.First, 1e-9, 0.06));
    }

    [Fact]
    public void A_closed_culvert_sends_everything_over_the_road_or_has_no_answer()
    {
        var state = Headwater.At(new([Pipe]) { CoverM = 1 }, new Blockage(1), 3, new())!;
        Assert.Equal((3, 0), (state.RoadFlowM3s, state.OutletVelocityMS));
        Near.Relative(2 + Math.Pow(3 / (1.66 * 20), 2.0 / 3), state.HeadwaterM, 1e-6);
        Assert.Null(Headwater.At(new([Pipe]), new Blockage(1), 3, new()));
    }

    [Fact]
    public void What_is_unknown_is_assumed_and_marked() =>
        Assert.Equal(
            ["inlet=projecting", "length_m=15", "slope=0.005", "manning_n=0.024"],
            Headwater
                .At(new([new Barrel(Shape.Pipe, 1, 1)]), Blockage.Clean, 1, new())!
                .Assumed.Select(assumption => assumption.ToString())
        );

    [Fact]
    public void An_unknown_inlet_passes_no_more_than_a_headwall_or_a_projecting_one()
    {
        foreach (
            var barrel in from shape in Enum.GetValues<Shape>()
            from material in Enum.GetValues<Material>()
            select Pipe with
            {
                Shape = shape,
                Material = material,
            }
        )
        {
            double CapacityM3s(Inlet? inlet) =>
                new Hds5Capacity(new([barrel with { Inlet = inlet, Slope = 0.1 }]), new()).CapacityM3s(
                    Situation.Flood,
                    Blockage.Clean
                );
            Assert.Equal(Math.Min(CapacityM3s(Inlet.Headwall), CapacityM3s(Inlet.Projecting)), CapacityM3s(null));
        }
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(9, true)]
    [InlineData(48, true)]
    public void A_code_for_another_shape_or_a_tapered_inlet_is_doubted(int code, bool isDoubted)
    {
        var notes = new Notes();

        Hds5Capacity.Create(new([Pipe with { Hds5Code = code }]), new(), notes);

        Assert.Equal(isDoubted, notes.Caveats.HasFlag(Caveats.InletCodeDoubtful));
    }

    [Fact]
    public void A_culvert_that_passes_only_by_the_core_method_is_watched_where_that_decides()
    {
        // Long, flat and rough, so that the outlet takes most of the capacity.
        var record = Records.Of(
            "shape=pipe height_m=1 material=steel length_m=400 slope=0 exposed_to=none q10_m3s=0.4 q200_m3s=0.6"
        );
        var assessment = new Assessor(new() { CapacityMethod = CapacityMethod.Kalnes }).Assess(record);
        Assert.Equal(
            (Priority.Watch, Reason.CrossCheckFails),
            (assessment.Verdict.Priority, assessment.Verdict.Reason)
        );

        var byHds5 = new Assessor(new() { CapacityMethod = CapacityMethod.Hds5 }).Assess(record);
        Assert.Equal(assessment.Full!.CrossCheck!.CapacityFloodM3s, byHds5.Core.CapacityFloodM3s);
        Assert.Null(byHds5.Full!.CrossCheck);

        var byDefault = new Assessor(new()).Assess(record);
        Assert.Equal(byHds5.Core.CapacityFloodM3s, byDefault.Core.CapacityFloodM3s);
        Assert.Equal(byHds5.Verdict, byDefault.Verdict);
    }

    [Fact]
    public void An_assumed_fall_never_passes_a_drowned_culvert()
    {
        var record = Records.Of("shape=pipe height_m=2 tailwater_pct=100 exposed_to=none q10_m3s=0.01 q200_m3s=0.02");
        var assessment = new Assessor(new() { CapacityMethod = CapacityMethod.Hds5 }).Assess(record);
        Assert.Equal([CoreColumns.LengthM.Id, CoreColumns.Slope.Id], assessment.Missing);
        Assert.NotEqual(Priority.Ok, assessment.Verdict.Priority);
    }

    [Fact]
    public void Any_possible_culvert_has_a_finite_state()
    {
        var random = new Random(3);
        for (var i = 0; i < 5000; i++)
        {
            var (shape, heightM) = (random.OneOf(Enum.GetValues<Shape>()), random.LogBetween(0.1, 30));
            var barrel = new Barrel(shape, heightM, shape == Shape.Pipe ? heightM : random.LogBetween(0.1, 30))
            {
                Hds5Code = random.Next(1, 58),
                LengthM = random.LogBetween(0.5, 2000),
                Slope = random.OneOf(0, -0.5, 0.9, 1e-12, random.Between(-0.5, 0.9), random.LogBetween(1e-4, 0.1)),
                ManningN = random.LogBetween(0.005, 0.2),
            };
            var culvert = new Culvert([barrel])
            {
                CoverM = random.OneOf(0, random.LogBetween(0.01, 100)),
                TailwaterM = heightM * random.OneOf(0, 1, random.LogBetween(0.01, 50)),
            };
            var blockage = new Blockage(
                random.OneOf(0, 1, 1 - random.LogBetween(1e-9, 1)),
                random.OneOf(0, 0, 1 - random.LogBetween(1e-9, 1))
            );
            var model = new Hds5Capacity(culvert, new());
            var state = model.AtFlow(
                random.OneOf(0, random.LogBetween(1e-12, 1e5), random.LogBetween(0.01, 100)),
                blockage
            );
            double[] figures =
            [
                state.HeadwaterM,
                state.OutletVelocityMS,
                state.OutletDepthM,
                state.RoadFlowM3s,
                model.CapacityM3s(Situation.Flood, blockage),
            ];
            Assert.True(
                figures.All(figure => double.IsFinite(figure) && figure >= 0),
                $"{string.Join(' ', figures)}: {culvert} {blockage}"
            );
        }
    }
}
