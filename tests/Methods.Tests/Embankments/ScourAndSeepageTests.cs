using RiskPipeline.Compute.Methods.Embankments.Scour;
using RiskPipeline.Compute.Methods.Embankments.Seepage;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;
using static System.FormattableString;

namespace RiskPipeline.Methods.Tests.Embankments;

public sealed class ScourAndSeepageTests
{
    private const string Sand = "grain_d70_mm=0.25 permeability_m_s=2e-4 aquifer_m=10 seepage_length_m=30";

    [Fact]
    public void An_outlet_with_no_lining_on_record_gets_a_stone_size_and_no_verdict()
    {
        var assessment = Checks.Assess(Checks.Ample);
        var check = Assert.Single(assessment.Full!.Checks);

        Assert.Equal(
            (CheckKind.OutletScour, CheckVerdict.NotAssessed, Priority.Ok),
            (check.Kind, check.Verdict, assessment.Verdict.Priority)
        );
        Assert.Equal(["lining"], check.Missing.Names());
        Assert.InRange(check.Get(FigureKind.StoneNeededM), 0.05, 1);
    }

    [Theory]
    [InlineData(1.01, CheckVerdict.Pass, Priority.Ok)]
    [InlineData(0.99, CheckVerdict.Fail, Priority.Watch)]
    public void The_stone_size_needed_divides_pass_from_fail(double share, CheckVerdict verdict, Priority priority)
    {
        var neededM = Checks.Of(CheckKind.OutletScour, Checks.Ample).Get(FigureKind.StoneNeededM);

        var assessment = Checks.Assess(Invariant($"{Checks.Ample} lining=rock lining_size_m={share * neededM}"));

        Assert.Equal(
            (verdict, priority),
            (assessment.Check(CheckKind.OutletScour).Verdict, assessment.Verdict.Priority)
        );
    }

    [Theory]
    [InlineData(StoneFormula.Pilarczyk, 0.001, 5)]
    [InlineData(StoneFormula.Pilarczyk, 12, 0.05)]
    [InlineData(StoneFormula.Shields, 2, 3)]
    public void The_stone_size_inverts_the_critical_velocity(StoneFormula formula, double velocityMS, double depthM)
    {
        var bed = new BedProtection(new() { StoneFormula = formula });

        Near.Relative(velocityMS, bed.RockVelocityMS(bed.StoneNeededM(velocityMS, depthM)!.Value, depthM), 1e-6);
    }

    [Fact]
    public void Shields_gabions_and_scour_depth_match_a_separate_calculation()
    {
        var bed = new BedProtection(new() { StoneFormula = StoneFormula.Shields });

        Near.Absolute(2.3459, bed.RockVelocityMS(0.24, 2.8), 1e-4);
        Assert.Null(bed.StoneNeededM(5, 0.3));
        Near.Relative(
            Math.Sqrt(0.6 * 2) * new BedProtection(new()).RockVelocityMS(0.3, 1),
            bed.GabionVelocityMS(0.3, 1),
            1e-12
        );
        Near.Absolute(0.45, bed.ScourDepthM(1, 0.5, 1), 1e-12);
        Assert.Equal((0, 1), (bed.ScourDepthM(0.1, 0.5, 1), bed.ScourDepthM(9, 0.5, 1)));
    }

    [Theory]
    [InlineData("lining=rock lining_size_m=1.5", CheckVerdict.NotAssessed)]
    [InlineData("lining=rock lining_size_m=0.02", CheckVerdict.Fail)]
    [InlineData("lining=bedrock", CheckVerdict.Pass)]
    public void Without_a_slope_a_lining_can_fail_but_only_solid_ground_can_pass(string lining, CheckVerdict verdict) =>
        Assert.Equal(
            verdict,
            Checks.Of(CheckKind.OutletScour, $"height_m=2 area_km2=0.1 runoff_l_s_km2=30 {lining}").Verdict
        );

    [Fact]
    public void Lane_and_Bligh_flag_and_decide_no_priority()
    {
        var assessment = Checks.Assess(Checks.Ample + " soil=fine-sand seepage_head_m=2");
        var (lane, bligh) = (assessment.Check(CheckKind.Lane), assessment.Check(CheckKind.Bligh));

        Near.Absolute(20.0 / 3 / 7, lane.Figure(FigureKind.CriticalHeadM), 1e-12);
        Near.Absolute(20.0 / 15, bligh.Figure(FigureKind.CriticalHeadM), 1e-12);
        Assert.Equal(
            (CheckVerdict.Flag, CheckVerdict.Flag, Priority.Ok),
            (lane.Verdict, bligh.Verdict, assessment.Verdict.Priority)
        );
    }

    [Theory]
    [InlineData("soil=clay", CheckVerdict.Pass)]
    [InlineData("soil=fine-sand exit_filter=yes", CheckVerdict.Pass)]
    [InlineData("soil=fine-sand blanket_m=3", CheckVerdict.Pass)]
    [InlineData("soil=silt", CheckVerdict.NotAssessed)]
    [InlineData("soil=silt bligh_factor=25", CheckVerdict.Flag)]
    public void Bligh_heeds_the_ground(string cells, CheckVerdict verdict) =>
        Assert.Equal(verdict, Checks.Of(CheckKind.Bligh, $"{Checks.Ample} seepage_head_m=2 {cells}").Verdict);

    [Fact]
    public void The_head_runs_from_the_pond_to_the_tailwater()
    {
        // Fully blocked, the pond stands just over the road, 4 m above an inlet that lies 0.2 m above the outlet.
        var check = Checks.Of(
            CheckKind.Heave,
            Checks.Ample + " cutoff_depth_m=2 blocked_inlet_pct=100 tailwater_pct=50"
        );

        Assert.InRange(check.Get(FigureKind.HeadM), 3.2, 3.3);
        Assert.Equal(CheckVerdict.Fail, check.Verdict);
    }

    [Fact]
    public void A_levee_takes_its_head_from_the_high_water_in_the_horizon_year() =>
        Near.Absolute(
            2 + (0.5 * Math.Log10(200)) + 0.4,
            Checks.Of(CheckKind.Heave, Checks.Levee + " cutoff_depth_m=7 outer_rise_m=0.4").Figure(FigureKind.HeadM),
            0.002
        );

    [Fact]
    public void Sellmeijer_matches_a_separate_calculation()
    {
        var check = Checks.Of(CheckKind.Sellmeijer, Sand + " seepage_head_m=2 blanket_m=1 accepted_yr=1000");

        // β is 4.611 for 1/500,000 and 3.090 for 1/1,000.
        var factor = 1.2 * 1.04 * Math.Exp((0.37 * 4.6114) - (0.43 * 3.0902));
        Near.Absolute(2.6895, check.Figure(FigureKind.CriticalHeadM), 1e-4);
        Near.Relative(2.6895 / factor / 1.7, check.Margin, 1e-4);
        Assert.Equal(CheckVerdict.Fail, check.Verdict);
    }

    [Fact]
    public void Sellmeijer_is_continuous_where_the_aquifer_is_as_thick_as_the_path_is_long() =>
        Near.Relative(
            Piping.SellmeijerHeadM(20, new(20.0001, 2e-4, 1e-4)),
            Piping.SellmeijerHeadM(20, new(20, 2e-4, 1e-4)),
            1e-5
        );
}
