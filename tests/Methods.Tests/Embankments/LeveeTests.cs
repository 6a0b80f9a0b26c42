using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;
using static System.FormattableString;

namespace RiskPipeline.Methods.Tests.Embankments;

public sealed class LeveeTests
{
    private const string Lined = Checks.Levee + " inner_lining=concrete";

    private static readonly MethodSettings Strict = new()
    {
        Routes = new()
        {
            Targets =
            [
                new()
                {
                    Route = "dike",
                    ReturnPeriodYr = 1000,
                    Structures = 4,
                },
            ],
        },
    };

    [Fact]
    public void The_probability_is_the_product_of_its_four_parts()
    {
        var check = Checks.Of(
            CheckKind.NonClosure,
            Lined
                + " gate=other closing_failure_probability=0.01 recovery_failure_probability=0.5"
                + " yearly_openings=365 open_h=12 gate_repair_h=8 outer_rise_m=0.5"
        );

        Near.Absolute(2.82, check.Figure(FigureKind.StorageOuterLevelM), 0.005);
        Near.Relative(5.0 / 6 * 0.01 * 0.5 * Above(2.818), check.Figure(FigureKind.AnnualProbability), 0.01);
        Near.Relative(5.0 / 6 * 0.01 * 0.5 * Above(2.318), check.Figure(FigureKind.AnnualProbabilityHorizon), 0.01);
        Near.Relative(0.005 / check.Get(FigureKind.AnnualProbabilityHorizon), check.Margin, 1e-12);
    }

    [Fact]
    public void Each_state_of_two_barrels_has_its_own_flow_area()
    {
        var bothM = Checks.Of(CheckKind.NonClosure, Lined + " gate=guard width_m=2").Get(FigureKind.StorageOuterLevelM);
        var twins = Checks.Of(CheckKind.NonClosure, Lined + " gate=guard barrels=2");

        const double P = 1.01e-3;
        Near.Relative(
            (2 * P * (1 - P) * Above(twins.Get(FigureKind.StorageOuterLevelM))) + (P * P * Above(bothM)),
            twins.Figure(FigureKind.AnnualProbability),
            1e-9
        );
    }

    [Fact]
    public void A_gate_that_misses_its_share_of_a_target_is_priority_2()
    {
        var cells = Lined + " gate=guard route=DIKE";
        var (free, bound) = (Checks.Assess(cells), Checks.Assess(cells, Strict));

        Assert.Equal(CheckVerdict.Pass, free.Check(CheckKind.NonClosure).Verdict);
        Near.Relative(1e-5, bound.Check(CheckKind.NonClosure).Figure(FigureKind.RequiredProbability), 1e-12);
        Assert.Equal((Priority.ActSoon, Reason.GateStaysOpen), (bound.Verdict.Priority, bound.Verdict.Reason));
    }

    [Theory]
    [InlineData("gate=flap", CheckVerdict.Pass)]
    [InlineData("gate=slide", CheckVerdict.NotAssessed)]
    [InlineData("gate=guard", CheckVerdict.Fail)]
    public void With_the_inner_bed_unknown_a_gate_passes_only_if_any_inflow_is_rare_enough(
        string gate,
        CheckVerdict verdict
    ) =>
        Assert.Equal(
            verdict,
            Checks
                .Of(CheckKind.NonClosure, $"{Checks.Levee} route=dike recovery_failure_probability=0.9 {gate}", Strict)
                .Verdict
        );

    [Theory]
    [InlineData(Checks.Ample + " gate=flap", "outer_mean_m")]
    [InlineData(Checks.Ample + " gate=!", "gate")]
    [InlineData(Checks.Ample + " outer_mean_m=2", "gate")]
    [InlineData(Lined + " gate=other", "closing_failure_probability")]
    [InlineData(Lined + " gate=slide alarm_score=7", "technical_score")]
    [InlineData(Lined + " gate=flap yearly_openings=10", "open_h")]
    public void A_levee_culvert_that_cannot_be_checked_is_never_ok(string cells, string missing)
    {
        var assessment = Checks.Assess(cells);

        Assert.Equal(
            (CheckVerdict.NotAssessed, Priority.Survey),
            (assessment.Check(CheckKind.NonClosure).Verdict, assessment.Verdict.Priority)
        );
        Assert.Contains(missing, assessment.Missing.Names());
    }

    [Fact]
    public void No_gate_is_nothing_to_check_under_a_road_and_always_open_in_a_levee()
    {
        Assert.DoesNotContain(Checks.Assess(Checks.Ample + " gate=none").Full!.Checks, check =>
            check.Kind == CheckKind.NonClosure
        );
        var open = Checks.Of(CheckKind.NonClosure, Lined + " gate=none");
        Near.Relative(Above(open.Get(FigureKind.StorageOuterLevelM)), open.Figure(FigureKind.AnnualProbability), 1e-9);
    }

    [Theory]
    [InlineData(0, 0.01, CheckVerdict.Pass)]
    [InlineData(0, -0.01, CheckVerdict.Fail)]
    [InlineData(0.6, 0.01, CheckVerdict.Pass)]
    [InlineData(0.6, -0.01, CheckVerdict.Fail)]
    public void The_crest_needed_divides_pass_from_fail(double waveM, double aboveM, CheckVerdict verdict)
    {
        var cells = Invariant($"{Lined} gate=flap crest_length_m=30 wave_height_m={waveM} outer_rise_m=0.3");
        var neededM = Checks.Of(CheckKind.CrestHeight, cells + " crest_level_m=1").Get(FigureKind.CrestNeededM);

        var check = Checks.Of(CheckKind.CrestHeight, Invariant($"{cells} crest_level_m={neededM + aboveM}"));

        Assert.Equal(verdict, check.Verdict);
        Assert.Equal(
            verdict == CheckVerdict.Pass,
            check.Get(FigureKind.OvertoppingM2S) < check.Get(FigureKind.AllowedOvertoppingM2S)
        );
    }

    [Fact]
    public void A_small_basin_lowers_the_flow_allowed_over_the_crest() =>
        Near.Relative(
            500_000.0 / (40 * 3600) / 100,
            Checks
                .Of(
                    CheckKind.CrestHeight,
                    Lined + " crest_level_m=4 wave_height_m=0.4 crest_length_m=100 allowed_overtopping_m2_s=1"
                )
                .Figure(FigureKind.AllowedOvertoppingM2S),
            1e-12
        );

    private static double Above(double levelM) => 1 - Math.Exp(-Math.Exp(-2.3 * (levelM - 2) / 0.5));
}
