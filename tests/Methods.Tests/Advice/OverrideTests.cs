using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Methods.Tests.Losses;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Methods.Tests.Advice;

public sealed class OverrideTests
{
    private const string Decided = " override_reason=seen override_date=2026-01-10 ";
    private const string Sound = Sites.Sound + " lining=concrete";

    private static readonly Assessor Assessor = new(new(), new RunDay(new(2026, 6, 1), 5));

    [Theory]
    [InlineData(Sites.Pipe, "override_priority=3", Priority.Plan, Remedy.Replace)]
    [InlineData(Sites.Pipe, "override_priority=watch", Priority.Watch, Remedy.Inspect)]
    [InlineData(Sites.Pipe, "override_priority=ok", Priority.Ok, Remedy.None)]
    [InlineData(Sites.Pipe, "override_action=relief_culvert", Priority.ActNow, Remedy.ReliefCulvert)]
    [InlineData(Sound, "override_priority=1", Priority.ActNow, Remedy.Inspect)]
    [InlineData(Sound, "override_action=replace", Priority.Plan, Remedy.Replace)]
    [InlineData(Sound, "override_priority=2 override_action=protect", Priority.ActSoon, Remedy.Protect)]
    [InlineData("height_m=1", "override_action=replace", Priority.Plan, Remedy.Replace)]
    public void It_is_obeyed_and_priced_and_what_it_replaced_is_kept(
        string site,
        string cells,
        Priority priority,
        Remedy action
    )
    {
        var culvert = Assess(site + Decided + cells);

        Assert.Equal((priority, action), (culvert.Verdict.Priority, culvert.Verdict.Remedy));
        Assert.Equal(Assess(site).Verdict, culvert.Computed);
        Assert.Equal(action != Remedy.None, culvert.Recommendation!.Cost > 0);
    }

    [Theory]
    [InlineData("override_priority=ok override_until=2026-06-01", null)]
    [InlineData("override_priority=ok override_until=2026-05-31", Lapse.Ended)]
    [InlineData("override_action=protect work_done=protected work_date=2026-02-01", Lapse.WorkDone)]
    [InlineData("override_action=protect work_done=protected work_date=2025-02-01", null)]
    [InlineData("override_action=protect work_done=cleaned work_date=2026-02-01", null)]
    [InlineData("override_action=inspect inspected=2026-02-01", Lapse.WorkDone)]
    [InlineData("override_priority=3 inspected=2026-02-01 condition=3", Lapse.LaterFault)]
    [InlineData("override_priority=3 inspected=2026-02-01 condition=1", null)]
    [InlineData("override_priority=3 inspected=2025-02-01 problem=collapse", null)]
    [InlineData("override_priority=3 event=overtopped event_date=2026-02-01", Lapse.LaterFault)]
    [InlineData("override_priority=3 problem=collapse", Lapse.UndatedFault)]
    [InlineData("override_action=none blocked_inlet_pct=100", Lapse.UndatedFault)]
    [InlineData("override_action=replace blocked_inlet_pct=100", null)]
    public void It_lapses_at_its_end_with_its_work_or_where_it_would_hide_a_fault(string cells, Lapse? lapse)
    {
        var culvert = Assess(Sites.Pipe + Decided + cells);

        Assert.Equal(lapse, culvert.Override!.Lapse);
        Assert.Equal(lapse is null, culvert.Override.Replaced is not null);
    }

    [Fact]
    public void The_record_changes_only_on_the_day_that_it_ends()
    {
        var record = Records.Of(Sites.Pipe + Decided + "override_priority=ok override_until=2026-06-01");

        Assert.True(On(1).HasSameValues(record));
        Assert.False(On(2).HasSameValues(record));
        Assert.True(On(2).HasSameValues(On(30)));

        Model.Inputs.CulvertRecord On(int day) =>
            new Assessor(new(), new RunDay(new(2026, 6, day), 5)).OnTheDay(record);
    }

    [Theory]
    [InlineData("override_priority=ok override_reason=seen")]
    [InlineData("override_priority=ok override_date=2026-01-10")]
    public void Without_its_reason_or_its_date_there_is_none(string cells) =>
        Assert.Null(Assess($"{Sites.Pipe} {cells}").Override);

    private static Assessment Assess(string cells) => Assessor.Assess(Records.Of(cells));
}
