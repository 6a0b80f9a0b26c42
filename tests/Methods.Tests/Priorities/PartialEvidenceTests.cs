using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Methods.Tests.Embankments;
using RiskPipeline.Methods.Tests.Losses;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Priorities;

/// <summary>A gap in the record must neither pass a culvert nor hide what the rest of it shows.</summary>
public sealed class PartialEvidenceTests
{
    private const string Gated =
        Sites.Sound
        + " gate=flap outer_mean_m=2 outer_decimation_m=0.5 inner_level_m=0 allowed_rise_m=0.5"
        + " basin_area_m2=1e6 high_water_h=12 inner_lining=concrete";

    [Theory]
    [InlineData("crest_level_m=1", CheckVerdict.Fail, Priority.Watch)]
    [InlineData("crest_level_m=9 crest_length_m=30", CheckVerdict.NotAssessed, Priority.Survey)]
    public void A_crest_with_no_wave_height_can_fail_and_never_passes(
        string cells,
        CheckVerdict verdict,
        Priority priority
    )
    {
        var assessment = Checks.Assess($"{Gated} {cells}");

        Assert.Equal(
            (verdict, priority),
            (assessment.Check(CheckKind.CrestHeight).Verdict, assessment.Verdict.Priority)
        );
        Assert.Contains("wave_height_m", assessment.Missing.Names());
    }

    [Theory]
    [InlineData("q5_m3s=0.335 q10_m3s=0.397", Reason.FloodTableTooShort, "q200_m3s")]
    [InlineData("q5_m3s=0.1 q1000_m3s=0.2 accepted_yr=5000", Reason.FloodTableTooShort, "accepted_yr")]
    [InlineData("q5_m3s=6 q10_m3s=8", Reason.OvertopsToday, "q200_m3s")]
    [InlineData("q5_m3s=0.3 q100_m3s=0.5", Reason.Passes, null)]
    public void A_short_flood_table_can_fail_and_never_passes(string cells, Reason reason, string? missing)
    {
        var assessment = Checks.Assess($"{Sites.Sound} {cells}");

        Assert.Equal((reason, missing), (assessment.Verdict.Reason, assessment.Missing.Names().SingleOrDefault()));
        Assert.NotNull(assessment.Core.Today.ReturnPeriodFloodYr);
        Assert.True(assessment.Caveats.HasFlag(Caveats.FloodExtrapolated));
    }

    [Theory]
    [InlineData(FloodMethod.Rational, "runoff_coefficient=0.3", "idf_station")]
    [InlineData(FloodMethod.CurveNumber, "curve_number=70 p2_mm=40 p10_mm=60", "p200_mm")]
    public void A_short_rainfall_table_is_named(FloodMethod method, string cells, string missing)
    {
        var settings = new MethodSettings
        {
            Floods = new() { Method = method, Idf = [new("a", [new(60, 2, 10), new(60, 10, 15)])] },
        };

        var assessment = Checks.Assess($"{Sites.Sound} concentration_time_h=1 {cells}", settings);

        Assert.Equal(
            (Priority.Survey, missing),
            (assessment.Verdict.Priority, Assert.Single(assessment.Missing.Names()))
        );
    }

    [Theory]
    [InlineData("blocked_inlet_pct")]
    [InlineData("blocked_barrel_pct")]
    [InlineData("tailwater_pct")]
    [InlineData("inflow_m3s")]
    public void An_unreadable_burden_never_makes_a_culvert_less_urgent(string column)
    {
        foreach (var area in new[] { "1.4", "1.7", "2.2", "5" })
        {
            var (plain, broken) = (
                Checks.Assess($"{Sites.Sound} area_km2={area}"),
                Checks.Assess($"{Sites.Sound} area_km2={area} {column}=!")
            );

            Assert.Equal(
                (plain.Verdict.Priority, plain.Verdict.Remedy.IsConstruction()),
                (broken.Verdict.Priority, broken.Verdict.Remedy.IsConstruction())
            );
            Assert.Null(broken.Core.Today.ReturnPeriodFloodYr);
            Assert.False(broken.Caveats.HasFlag(Caveats.NoSectionFits));
        }

        var atBestYr = Checks.Assess($"{Sites.Sound} area_km2=5").Core.Today.ReturnPeriodExtremeYr;
        var worst = Checks.Assess($"{Sites.Sound} area_km2=5 {column}=!").Verdict;
        Assert.Equal((Reason.FailsAtBest, (double?)atBestYr), (worst.Reason, worst.TrialYr));
        Assert.Equal(Priority.Survey, Checks.Assess($"{Sites.Sound} {column}=!").Verdict.Priority);
    }

    [Theory]
    [InlineData("blocked_inlet_pct=100", "Inlet")]
    [InlineData("blocked_barrel_pct=30", "Barrel")]
    [InlineData("blocked_inlet_pct=10 area_km2=1.4", "Inlet")]
    [InlineData("blocked_inlet_pct=10", null)]
    public void Too_much_observed_blockage_lights_the_fault_tree(string cells, string? place)
    {
        var tree = new Assessor(new()).Profile(Records.Of($"{Sites.Sound} {cells}")).FaultTree!;

        Assert.Equal(place is not null, tree.NeedsAttention);
        Assert.Equal(place is null ? [] : ["Blockage", place], Lit(tree).SkipWhile(name => name != "Blockage"));

        static IEnumerable<string> Lit(FaultNode node) =>
            node.NeedsAttention ? node.Causes.SelectMany(Lit).Prepend(node.Name.English) : [];
    }

    [Theory]
    [InlineData("", Grade.D, Grade.D)]
    [InlineData("slope=0.1", Grade.E, Grade.D)]
    [InlineData("area_km2=2", Grade.E, Grade.E)]
    [InlineData("area_km2=!", Grade.E, Grade.E)]
    public void Scour_and_piping_need_no_survey_where_the_hydraulics_rule_them_out(
        string cells,
        Grade scour,
        Grade piping
    )
    {
        var grades = Checks.Assess($"{Sites.Sound} {cells}").Full!.Loss!.Grades;

        Assert.Contains(new ModeGrade(FailureMode.OutletScour, scour), grades);
        Assert.Contains(new ModeGrade(FailureMode.Piping, piping), grades);
    }
}
