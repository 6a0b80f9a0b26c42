using System.Buffers;
using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;

namespace RiskPipeline.Methods.Tests.Priorities;

public class PriorityTests
{
    // Its flood capacity is 2.24 m³/s, and the 200-year flood is 1.83 m³/s from 1 km².
    private const string Box = "shape=box height_m=1 width_m=1 cover_m=3 runoff_l_s_km2=20";

    private static readonly Assessor Screening = new(Thesis.Screening);

    [Theory]
    [InlineData("area_km2=5", Priority.ActNow, Reason.OvertopsToday, Remedy.Replace, RiskClass.Unacceptable)]
    [InlineData("area_km2=2.5", Priority.ActNow, Reason.FailsOftenToday, Remedy.Replace, RiskClass.Unacceptable)]
    [InlineData("area_km2=5 aadt=!", Priority.ActNow, Reason.OvertopsToday, Remedy.Replace, RiskClass.Unacceptable)]
    [InlineData(
        "area_km2=0.1 blocked_barrel_pct=100",
        Priority.ActNow,
        Reason.FullyBlocked,
        Remedy.Clean,
        RiskClass.Unacceptable
    )]
    [InlineData(
        "blocked_inlet_pct=100 blocked_barrel_pct=!",
        Priority.ActNow,
        Reason.FullyBlocked,
        Remedy.Clean,
        RiskClass.Unacceptable
    )]
    [InlineData("blocked_inlet_pct=90", Priority.ActNow, Reason.AlmostShut, Remedy.Clean, RiskClass.Unacceptable)]
    [InlineData("blocked_inlet_pct=89", Priority.ActSoon, Reason.Blocked, Remedy.Clean, null)]
    [InlineData("obstruction=severe", Priority.ActSoon, Reason.Obstructed, Remedy.Clean, null)]
    [InlineData("obstruction=moderate", Priority.Watch, Reason.PartlyObstructed, Remedy.Clean, null)]
    [InlineData("condition=2", Priority.Watch, Reason.NeedsRepair, Remedy.Inspect, null)]
    [InlineData("area_km2=0.1 condition=2", Priority.Watch, Reason.NeedsRepair, Remedy.Inspect, RiskClass.Tolerable)]
    [InlineData(
        "area_km2=0.1 exposed_to=soil-slide condition=2",
        Priority.Watch,
        Reason.NeedsRepair,
        Remedy.Inspect,
        RiskClass.Tolerable
    )]
    [InlineData("scour_pool=large", Priority.Watch, Reason.ScourPool, Remedy.Inspect, null)]
    [InlineData(
        "scour_pool=small obstruction=minor condition=1",
        Priority.Survey,
        Reason.CannotBeAssessed,
        Remedy.Survey,
        null
    )]
    [InlineData("problem=collapse", Priority.ActNow, Reason.Collapsed, Remedy.Replace, RiskClass.Unacceptable)]
    [InlineData("area_km2=1.5", Priority.ActSoon, Reason.FailsToday, Remedy.Replace, RiskClass.Unacceptable)]
    [InlineData(
        "area_km2=0.9 blocked_inlet_pct=20",
        Priority.ActSoon,
        Reason.FailsToday,
        Remedy.Clean,
        RiskClass.Unacceptable
    )]
    [InlineData(
        "area_km2=0.1 blocked_inlet_pct=21",
        Priority.ActSoon,
        Reason.Blocked,
        Remedy.Clean,
        RiskClass.Tolerable
    )]
    [InlineData(
        "area_km2=0.1 condition=3",
        Priority.ActSoon,
        Reason.WorstCondition,
        Remedy.Repair,
        RiskClass.Unacceptable
    )]
    [InlineData(
        "area_km2=0.1 problem=capacity",
        Priority.ActSoon,
        Reason.FailedBefore,
        Remedy.Protect,
        RiskClass.Unacceptable
    )]
    [InlineData("problem=capacity", Priority.ActSoon, Reason.FailedBefore, Remedy.Survey, RiskClass.Unacceptable)]
    [InlineData("area_km2=1.1", Priority.Plan, Reason.FailsInDesign, Remedy.Replace, RiskClass.Unacceptable)]
    [InlineData("area_km2=0.9", Priority.Plan, Reason.LittleTolerance, Remedy.Protect, RiskClass.Tolerable)]
    [InlineData(
        "area_km2=0.1 exposed_to=soil-slide",
        Priority.Watch,
        Reason.Exposed,
        Remedy.Inspect,
        RiskClass.Tolerable
    )]
    [InlineData("area_km2=0.65", Priority.Watch, Reason.BandReachesCriterion, Remedy.Inspect, RiskClass.Tolerable)]
    [InlineData("exposed_to=wood", Priority.Survey, Reason.ExposedAndUnassessed, Remedy.Survey, null)]
    [InlineData("exposed_to=none", Priority.Survey, Reason.CannotBeAssessed, Remedy.Survey, null)]
    [InlineData("area_km2=0.1 tailwater_pct=150", Priority.Survey, Reason.CannotBeAssessed, Remedy.Survey, null)]
    [InlineData("area_km2=0.1 length_m=20 slope=-0.02", Priority.Survey, Reason.CannotBeAssessed, Remedy.Survey, null)]
    [InlineData("area_km2=0.1 slope=-0.1", Priority.Survey, Reason.CannotBeAssessed, Remedy.Survey, null)]
    [InlineData(
        "area_km2=0.1 length_m=20 slope=-0.005",
        Priority.Ok,
        Reason.PassesUninspected,
        Remedy.None,
        RiskClass.Acceptable
    )]
    [InlineData("area_km2=0.1 gate=guard", Priority.Survey, Reason.GateUnchecked, Remedy.Survey, null)]
    [InlineData("area_km2=0.1 aadt=!", Priority.Survey, Reason.RecordHasError, Remedy.Survey, null)]
    [InlineData(
        "area_km2=0.1 blocked_inlet_pct=20 exposed_to=embankment-slide",
        Priority.Ok,
        Reason.Passes,
        Remedy.None,
        RiskClass.Acceptable
    )]
    [InlineData("area_km2=0.1", Priority.Ok, Reason.PassesUninspected, Remedy.None, RiskClass.Acceptable)]
    public void The_first_rule_that_matches_applies(
        string cells,
        Priority priority,
        Reason reason,
        Remedy remedy,
        RiskClass? riskClass
    )
    {
        var verdict = Screening.Assess(Records.Of($"{Box} {cells}")).Verdict;

        Assert.Equal(
            (priority, reason, remedy, riskClass),
            (verdict.Priority, verdict.Reason, verdict.Remedy, verdict.RiskClass)
        );
    }

    [Theory]
    [InlineData("", 200)]
    [InlineData("aadt=4000 detour_km=25", 100)]
    [InlineData("aadt=4001 detour_km=25", 200)]
    [InlineData("aadt=4000 detour_km=26", 200)]
    [InlineData("detour_km=12", 200)]
    [InlineData("aadt=100 detour_km=0", 200)]
    [InlineData("aadt=100 detour_km=12 network=rail", 200)]
    [InlineData("aadt=100 detour_km=12 network=!", 200)]
    [InlineData("aadt=100 detour_km=12 accepted_yr=50", 50)]
    public void Only_a_minor_road_with_a_short_detour_gets_the_lower_criterion(string cells, double acceptedYr) =>
        Assert.Equal(acceptedYr, Screening.Assess(Records.Of(cells)).AcceptedYr);

    [Fact]
    public void A_culvert_whose_computation_failed_keeps_what_its_record_shows()
    {
        Assert.Equal(Priority.ActNow, Screening.NotAssessed(Records.Of("problem=collapse"), "fault").Verdict.Priority);
        Assert.Equal(
            Priority.Survey,
            Screening.NotAssessed(Records.Of(Box + " area_km2=0.1"), "fault").Verdict.Priority
        );
    }

    [Fact]
    public void The_list_runs_by_priority_then_figure_then_importance_then_id()
    {
        (string Id, string Cells)[] expected =
        [
            ("z collapsed", "problem=collapse"),
            ("y ratio 0.3", Box + " area_km2=5"),
            ("x ratio 0.5", Box + " area_km2=2.5"),
            ("w with a figure", Box + " area_km2=0.1 condition=3"),
            ("v without one", "network=rail condition=3"),
            ("u tolerates less", Box + " area_km2=0.3 exposed_to=soil-slide"),
            ("t tolerates more", Box + " area_km2=0.1 exposed_to=soil-slide"),
            ("s unassessed", "exposed_to=wood"),
            ("r rail", "network=rail"),
            ("q E", "route=E6"),
            ("p R", "route=Rv3"),
            ("o F busy", "route=FV885 aadt=900"),
            ("n F quiet", "route=FV885 aadt=0"),
            ("m F small", "route=FV885 diameter_m=0.4"),
            ("l F large", "route=FV885 diameter_m=0.8"),
            ("k F unsized", "route=FV885"),
            ("j K", "route=KV1046"),
            ("a10", "route=Elvevegen"),
            ("a9", ""),
            ("a ok", Box + " area_km2=0.1"),
        ];

        var ranked = expected
            .Reverse()
            .OrderBy(culvert => Key(Screening.Assess(Records.Of(culvert.Cells, culvert.Id))), StringComparer.Ordinal);

        Assert.Equal(expected.Select(culvert => culvert.Id), ranked.Select(culvert => culvert.Id));
    }

    private static string Key(Assessment assessment)
    {
        var key = new ArrayBufferWriter<byte>();
        RankKey.Write(assessment, RankBy.Priority, key);
        return Convert.ToHexString(key.WrittenSpan);
    }
}
