using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Methods.Tests.Losses;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Methods.Tests.Advice;

/// <summary>What was seen outranks what was computed.</summary>
public sealed class HistoryTests
{
    private const string Sound = Sites.Sound + " lining=concrete ";
    private const string FarTooSmall = "shape=pipe height_m=0.6 cover_m=1 runoff_l_s_km2=40 area_km2=12 ";

    private static readonly Assessor Assessor = new(new(), new RunDay(new(2026, 6, 1), 5));

    [Theory]
    [InlineData("overtopped 2020-01-01", 25, null)]
    [InlineData("overtopped", 25, null)]
    [InlineData("washout 2020-01-01", 25, 25.0)]
    [InlineData("blocked 2020-01-01; washout 2020-01-01; overtopped 2010-05-05", 12.5, 25.0)]
    public void A_stage_is_at_least_as_frequent_as_on_record(string history, double overtoppingYr, double? washoutYr)
    {
        var culvert = WithHistory(Sound, history);

        var today = culvert.Full!.Loss!.Scenarios[0];
        Assert.Equal(
            (Priority.ActSoon, Reason.FailedBefore, Remedy.Protect),
            (culvert.Verdict.Priority, culvert.Verdict.Reason, culvert.Verdict.Remedy)
        );
        Assert.InRange(today.OvertoppingYr!.Value, 0.9 * overtoppingYr, 1.001 * overtoppingYr);
        Assert.InRange(today.WashoutYr!.Value, 0.9 * overtoppingYr, 1.001 * (washoutYr ?? 1000));
        Assert.True(culvert.Full.Loss.ExpectedAnnualLoss > 10 * Assess(Sound).Full!.Loss!.ExpectedAnnualLoss);
    }

    [Fact]
    public void A_floodway_that_did_not_prevent_a_failure_does_not_make_the_inlet_always_shut()
    {
        var culvert = WithHistory(Sound + "relief_m3s=50", "overtopped");

        Near.Relative(25, culvert.Full!.Loss!.Scenarios[0].PondingYr, 0.05);
        Near.Relative(25, 1 / culvert.Full.Failure!.AnnualByScenario[0], 0.05);
    }

    [Theory]
    [InlineData("washout 2026-05-01", "", Priority.ActNow)]
    [InlineData("washout 2026-05-01; cleaned 2026-05-02", "inspected=2026-05-02", Priority.ActNow)]
    [InlineData("washout 2026-05-01; repaired 2026-05-01", "", Priority.ActSoon)]
    [InlineData("washout 2026-05-01", "inspected=2026-05-20", Priority.ActSoon)]
    [InlineData("washout 2026-02-01", "", Priority.ActSoon)]
    [InlineData("overtopped 2026-05-01", "", Priority.ActSoon)]
    public void A_new_washout_is_urgent_until_it_is_mended_or_seen_again(
        string history,
        string cells,
        Priority priority
    ) => Assert.Equal(priority, WithHistory(Sound + cells, history).Verdict.Priority);

    [Theory]
    [InlineData("none 2020-01-01", false)]
    [InlineData("washout 2001-05-01", false)]
    [InlineData("washout 2001-07-01", true)]
    [InlineData("washout 2020-01-01; replaced 2023-01-01", false)]
    [InlineData("replaced 2019-01-01; washout 2020-01-01", true)]
    [InlineData("washout 2020-01-01; cleaned 2023-01-01", true)]
    [InlineData("replaced 2023-01-01; washout", true)]
    public void A_failure_counts_until_it_is_old_or_work_has_answered_it(string history, bool counts) =>
        Assert.Equal(counts, WithHistory(Sound, history).Failures is not null);

    [Theory]
    [InlineData("area_km2=0.1", "protected", "protects=inlet", false)]
    [InlineData("area_km2=0.1 exposed_to=soil-slide", "protected", "protects=inlet", true)]
    [InlineData("area_km2=0.1 exposed_to=soil-slide", "protected", "protects=inlet+slides", false)]
    [InlineData("area_km2=0.1", "relief_added", "relief_diameter_m=1", true)]
    [InlineData("area_km2=0.1", "inlet_improved", "inlet=bevelled", true)]
    [InlineData("area_km2=1.5", "protected", "protects=inlet", true)]
    [InlineData("area_km2=1.5", "relief_added", "relief_diameter_m=1.2", false)]
    [InlineData("area_km2=1.5", "relief_added", "barrels=2", false)]
    [InlineData("area_km2=1.5", "relief_added", "relief_diameter_m=0.2", true)]
    public void Protection_answers_a_culvert_that_was_large_enough_and_capacity_one_that_was_not(
        string site,
        string work,
        string built,
        bool counts
    ) =>
        Assert.All(["washout 2020-01-01", "washout before 2023-01-01"], flood =>
            Assert.Equal(
                counts,
                WithHistory($"{Sound}{site} {built}", $"{flood}; {work} 2023-01-01").Failures is not null
            )
        );

    [Theory]
    [InlineData("", false)]
    [InlineData("event=overtopped", true)]
    [InlineData("protects=inlet", true)]
    public void One_that_has_failed_or_is_guarded_is_inspected_every_year(string cells, bool isDue) =>
        Assert.Equal(isDue, Assess($"{Sound}inspected=2025-01-01 {cells}").Caveats.HasFlag(Caveats.InspectionDue));

    [Fact]
    public void A_new_culvert_that_is_too_small_answers_nothing() =>
        Assert.NotNull(WithHistory(Sites.Pipe, "washout 2020-01-01; replaced 2023-01-01").Failures);

    [Fact]
    public void Ponding_on_record_raises_its_chance_and_withholds_ok()
    {
        var culvert = WithHistory(Sound, "ponded 2020-01-01");

        Near.Relative(0.04, culvert.Full!.Failure!.AnnualProbability, 1e-6);
        Assert.True(culvert.Verdict.Priority <= Priority.Watch);
    }

    [Fact]
    public void A_young_culvert_has_survived_only_its_age()
    {
        double WashoutYr(string cells) => Assess($"{Sites.Pipe} {cells}").Full!.Loss!.Scenarios[0].WashoutYr!.Value;

        Assert.Equal(WashoutYr(""), WashoutYr("built_year=1970"));
        Assert.Equal(WashoutYr("survived_yr=3"), WashoutYr("built_year=2022"));
        Assert.True(
            WashoutYr("built_year=2026") < WashoutYr("built_year=2022") && WashoutYr("built_year=2022") < WashoutYr("")
        );
    }

    [Theory]
    [InlineData("", Remedy.Inspect)]
    [InlineData("blocked_inlet_pct=60", Remedy.Clean)]
    public void A_derived_catchment_that_floods_the_road_most_years_is_checked_before_money_is_spent(
        string cells,
        Remedy action
    )
    {
        var culvert = WithDerivedArea(FarTooSmall + cells);

        Assert.Equal(
            (Priority.ActNow, Reason.TooBadToBeTrue, action),
            (culvert.Verdict.Priority, culvert.Verdict.Reason, culvert.Verdict.Remedy)
        );
        Assert.Equal((null, null), (culvert.Full!.Loss!.ExpectedAnnualLoss, culvert.Full.Proposal));
    }

    [Theory]
    [InlineData("catchment_checked=yes")]
    [InlineData("event=overtopped")]
    [InlineData("problem=collapse")]
    public void It_is_believed_once_something_confirms_it(string cells)
    {
        Assert.Equal(Remedy.Replace, WithDerivedArea(FarTooSmall + cells).Verdict.Remedy);
        Assert.Equal(Remedy.Replace, Assess(FarTooSmall).Verdict.Remedy);
    }

    [Theory]
    [InlineData("inspected=1994-06-01", Reason.InspectionOld)]
    [InlineData("built_year=1994", Reason.InspectionOld)]
    [InlineData("built_year=1994 inspected=2024-06-01", Reason.Passes)]
    [InlineData("material=plastic cover_m=0.05", Reason.ThinCover)]
    [InlineData("material=steel cover_m=0.4", Reason.ThinCover)]
    [InlineData("material=concrete cover_m=0.4", Reason.Passes)]
    public void Age_and_thin_cover_send_for_an_inspection(string cells, Reason reason)
    {
        var verdict = Assess(Sound + cells).Verdict;

        Assert.Equal(
            (reason, reason == Reason.Passes ? Remedy.None : Remedy.Inspect),
            (verdict.Reason, verdict.Remedy)
        );
    }

    [Theory]
    [InlineData("area_km2=1.5|1.6", Priority.ActNow, false)]
    [InlineData("area_km2=0.1|0.11", Priority.Ok, false)]
    [InlineData("area_km2=0.1|15", Priority.Survey, true)]
    [InlineData("height_m=0.3|1.2", Priority.Survey, true)]
    public void Values_that_conflict_are_the_best_and_the_worst_case(
        string conflict,
        Priority priority,
        bool isUnsettled
    )
    {
        var site = priority == Priority.ActNow ? "height_m=0.6 " : "";

        var culvert = Assessor.Assess(
            Records.Of(Sound + site + conflict.Split('|')[0]).With(new Entry(HistoryColumns.Conflicts, 0, conflict))
        );

        Assert.Equal(
            (priority, isUnsettled),
            (culvert.Verdict.Priority, culvert.Caveats.HasFlag(Caveats.PriorityDependsOnConflict))
        );
        Assert.NotNull(culvert.Full!.Loss!.ExpectedAnnualLoss);
    }

    [Fact]
    public void A_recorded_spill_level_below_the_crown_limits_the_capacity()
    {
        var culvert = Assess(Sound + "height_m=2 inlet=projecting material=steel area_km2=1.5 spill_level_m=0.7");

        Assert.Equal(Priority.ActNow, culvert.Verdict.Priority);
        Assert.InRange(culvert.Core.CapacityFloodM3s!.Value, 0.7, 1.1);
    }

    private static Assessment Assess(string cells) => Assessor.Assess(Records.Of(cells));

    private static Assessment WithHistory(string cells, string history) =>
        Assessor.Assess(Records.Of(cells).With(new Entry(HistoryColumns.History, 0, history)));

    private static Assessment WithDerivedArea(string cells)
    {
        var record = Records.Of(cells);
        return Assessor.Assess(record.With(record.Find(FloodColumns.AreaKm2)!.Value with { Origin = Origin.Derived }));
    }
}
