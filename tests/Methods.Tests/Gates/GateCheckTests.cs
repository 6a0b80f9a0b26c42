using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Embankments;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Gates;

public class GateCheckTests
{
    /// <summary>Passes its other checks. Its design level is 4.2 m, so the head on the gate is 4 m.</summary>
    private const string Levee =
        "shape=pipe diameter_m=0.8 cover_m=4 length_m=20 slope=0.005 material=concrete q10_m3s=0.02 q200_m3s=0.04 "
        + "exposed_to=none gate=slide closing_failure_probability=0.00001 outer_mean_m=2 outer_decimation_m=0.5 "
        + "outer_rise_m=0.3 inner_level_m=0.2 allowed_rise_m=0.5 basin_area_m2=100000 high_water_h=6";

    private const string Calm = Levee + " crest_level_m=6 crest_length_m=10 wave_height_m=0 gate_sill_level_m=0";

    private const string Logs = "beam_material=softwood beam_span_m=1.5 beam_depth_m=0.075 beam_height_m=0.2";

    private const string Gatehouse =
        "gatehouse_width_m=2 gatehouse_length_m=8 gatehouse_base_level_m=1.7 gatehouse_friction_deg=25";

    [Theory]
    [InlineData("gate_rated_head_m=5", CheckKind.GateRating, 0.8)]
    [InlineData("gate_reverse_head_m=1 gate_reverse_rating_m=2", CheckKind.GateReverseRating, 0.5)]
    [InlineData("gate_plate_mm=10", CheckKind.GatePlate, 0.337)]
    [InlineData("gate_plate_mm=12 shape=box height_m=1 width_m=1.5 diameter_m=1.5", CheckKind.GatePlate, 0.576)]
    [InlineData(Logs, CheckKind.GateBeam, 0.932)]
    [InlineData("beam_material=steel beam_span_m=2 beam_spacing_m=0.5 beam_modulus_cm3=100", CheckKind.GateBeam, 0.426)]
    [InlineData(Gatehouse + " gatehouse_weight_kn=600", CheckKind.GatehouseSliding, 0.434)]
    [InlineData("flotation_wall_mm=3 flotation_cover_m=1.8 diameter_m=1.5 material=steel", CheckKind.Flotation, 0.869)]
    public void Each_member_is_checked_on_its_own_inputs_alone(string cells, CheckKind kind, double unity)
    {
        var check = Assert.Single(GateChecksOf($"{Calm} {cells}"), check => check.Verdict != CheckVerdict.NotAssessed);

        Assert.Equal((kind, CheckVerdict.Pass), (check.Kind, check.Verdict));
        Near.Absolute(unity, check.Figure(FigureKind.UnityCheck), 0.002);
        Near.Relative(1 / unity, check.Margin, 0.005);
    }

    [Fact]
    public void A_levee_with_none_of_the_columns_gets_none_of_the_checks()
    {
        var profile = new Assessor(new()).Profile(Records.Of(Levee));

        Assert.DoesNotContain(CheckCatalogue.Explain(profile.Record, profile.Assessment), check =>
            check.Kind.IsOfGateStrength()
        );
    }

    [Fact]
    public void A_sill_alone_gives_the_design_level_and_pressure()
    {
        var check = Assert.Single(GateChecksOf($"{Calm} gate_consequence_class=cc3 crest_level_m=4.5"));

        Assert.Equal(CheckVerdict.NotAssessed, check.Verdict);
        Near.Absolute(4.678, check.Figure(FigureKind.DesignLevelM), 0.002);
        Near.Absolute(44.78, check.Figure(FigureKind.DesignPressureKpa), 0.02);
        Near.Absolute(0.178, check.Figure(FigureKind.DesignLevelAboveCrestM), 0.002);
    }

    [Fact]
    public void The_level_that_reaches_the_rating_has_its_return_period()
    {
        var check = Assert.Single(GateChecksOf($"{Calm} gate_rated_head_m=4.3"));

        Near.Absolute(4.5, check.Figure(FigureKind.LimitLevelM), 1e-4);
        Near.Relative(1 / 2.2658e-5, check.Figure(FigureKind.LimitReturnPeriodHorizonYr), 0.005);
        Assert.True(check.Figure(FigureKind.LimitReturnPeriodYr) > check.Figure(FigureKind.LimitReturnPeriodHorizonYr));
    }

    [Theory]
    [InlineData("", Priority.Ok)]
    [InlineData("gate_rated_head_m=5", Priority.Ok)]
    [InlineData("gate_rated_head_m=3", Priority.Watch)]
    [InlineData(Gatehouse + " gatehouse_weight_kn=100", Priority.Watch)]
    [InlineData("gate_rated_head_m=!", Priority.Survey)]
    [InlineData("beam_span_m=1.5", Priority.Survey)]
    [InlineData("flotation_wall_mm=20 flotation_cover_m=0", Priority.Ok)]
    public void A_weak_gate_is_watched_and_an_unchecked_one_never_passes(string cells, Priority priority) =>
        Assert.Equal(priority, new Assessor(new()).Assess(Records.Of($"{Calm} {cells}")).Verdict.Priority);

    [Theory]
    [InlineData("gate_rated_head_m=50", CheckVerdict.NotAssessed)]
    [InlineData("gate_rated_head_m=3", CheckVerdict.Fail)]
    [InlineData("gate_rated_head_m=6.5 wave_height_m=1", CheckVerdict.Pass)]
    [InlineData("gate_rated_head_m=6 wave_height_m=1", CheckVerdict.NotAssessed)]
    [InlineData("gate_rated_head_m=6 wave_height_m=1 wave_period_s=3.5 outer_bed_level_m=-1", CheckVerdict.Pass)]
    [InlineData("gate_rated_head_m=4.1 wave_height_m=1 wave_period_s=3.5 outer_bed_level_m=-1", CheckVerdict.Fail)]
    public void Unknown_waves_never_pass_a_gate_and_their_upper_bound_never_fails_one(
        string cells,
        CheckVerdict verdict
    ) => Assert.Equal(verdict, Assert.Single(GateChecksOf($"{Levee} gate_sill_level_m=0 {cells}")).Verdict);

    [Fact]
    public void A_limited_head_takes_a_factor_in_place_of_a_rare_level()
    {
        var check = Assert.Single(GateChecksOf($"{Calm} gate_rated_head_m=5 outer_limit_m=2.2"));

        Near.Absolute(10 * 1.266 * 2, check.Figure(FigureKind.DesignPressureKpa), 0.01);
    }

    [Fact]
    public void A_routes_target_can_call_for_a_rarer_level()
    {
        var strict = new MethodSettings
        {
            Routes = new() { Targets = [new() { Route = "Dike", ReturnPeriodYr = 100_000 }] },
        };

        var check = Assert.Single(GateChecksOf($"{Calm} route=Dike gate_rated_head_m=5", strict));

        Near.Relative(25 * 0.02 * 3 / (100_000 * 3), check.Figure(FigureKind.DesignLevelProbability), 1e-9);
    }

    [Fact]
    public void A_plate_is_not_sized_from_an_assumed_opening()
    {
        var check = Assert.Single(
            GateChecksOf(Calm.Replace("shape=pipe diameter_m", "shape=box height_m") + " gate_plate_mm=10")
        );

        Assert.Equal(CheckVerdict.NotAssessed, check.Verdict);
        Assert.Contains(CoreColumns.WidthM.Id, check.Missing);
    }

    private static IEnumerable<CheckResult> GateChecksOf(string cells, MethodSettings? settings = null) =>
        new Assessor(settings ?? new())
            .Assess(Records.Of(cells))
            .Full!.Checks.Where(check => check.Kind.IsOfGateStrength());
}
