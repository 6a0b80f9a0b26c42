using RiskPipeline.Model.Results;
using RiskPipeline.Reporting.Changes;
using RiskPipeline.Reporting.Tests.Html;
using static RiskPipeline.Reporting.Tests.Html.StoredRuns;

namespace RiskPipeline.Reporting.Tests.Changes;

public sealed class ChangeTests : IDisposable
{
    private readonly StoredRuns runs = new();

    public void Dispose() => runs.Dispose();

    [Fact]
    public async Task Each_kind_is_counted_and_the_deciding_input_is_named()
    {
        var first = await runs.RunAsync([
            Of("same"),
            Of("silted", "aadt=100"),
            Of("cleaned", "blocked_inlet_pct=100"),
            Of("gone"),
            Of("lost", "height_m=0.3 area_km2=2"),
        ]);

        var second = await runs.RunAsync([
            Of("same", "aadt=5"),
            Of("silted", "aadt=200 blocked_inlet_pct=30"),
            Of("cleaned"),
            Of("new"),
            Of("lost", "height_m=0.3 area_km2=!"),
        ]);

        Assert.Null(first.Summary.Changes);
        var changes = second.Summary.Changes!;
        Assert.All(Enum.GetValues<ChangeKind>(), kind => Assert.Equal(1, changes.Counts[kind]));
        Assert.Equal(["silted", "new", "lost", "cleaned", "gone"], changes.Culverts.Select(change => change.Id));
        Assert.Equal(
            [new("blocked_inlet_pct", null, "30", true), new InputChange("aadt", "100", "200", false)],
            changes.Culverts[0].Inputs
        );
        Assert.DoesNotContain(changes.Culverts, change => change.ByMethod);
        Assert.Contains("inlet blockage (none) → 30 %", second.Html);
        Assert.Contains("also changed: traffic", second.Html);
    }

    [Fact]
    public async Task Work_from_last_week_is_credited_with_its_saving_and_old_work_is_not()
    {
        static string Cleaned(int daysAgo) =>
            $"work_done=cleaned work_date={DateTime.UtcNow.AddDays(-daysAgo):yyyy-MM-dd}";
        await runs.RunAsync([Of("late", "blocked_inlet_pct=100"), Of("old", "blocked_inlet_pct=100")]);

        var next = await runs.RunAsync([Of("late", Cleaned(7)), Of("old", Cleaned(400))]);

        var work = next.Summary.Changes!.Work!;
        var visit = Assert.Single(work.Culverts);
        Assert.Equal(("late", 1), (visit.Id, work.NoLongerUrgent));
        Near.Relative(visit.AnnualLossBefore!.Value - visit.AnnualLossAfter!.Value, work.AnnualLossRemoved, 1e-12);
    }

    [Fact]
    public async Task A_changed_setting_is_named_and_no_input_takes_the_blame()
    {
        await runs.RunAsync([Of("a", "blocked_inlet_pct=15 aadt=1")]);

        var stricter = await runs.RunAsync(
            [Of("a", "blocked_inlet_pct=15 aadt=2")],
            new() { Method = new() { Priority = new() { MostBlockagePct = 10 } } }
        );

        var change = Assert.Single(stricter.Summary.Changes!.Culverts);
        Assert.Equal(["priority.most_blockage_pct"], stricter.Summary.Changes.Settings);
        Assert.Equal(
            (Priority.Ok, Priority.ActSoon, true, false),
            (change.Before, change.After, change.ByMethod, change.Inputs.Single().IsDecisive)
        );
    }

    [Fact]
    public async Task A_scoped_run_loses_no_culvert_and_is_not_what_the_next_run_is_compared_with()
    {
        await runs.RunAsync([Of("a"), Of("b")]);

        var scoped = await runs.RunAsync(
            [Of("b", "blocked_inlet_pct=100")],
            request: new()
            {
                RequestId = "1",
                Scope = new() { Ids = ["b"] },
            }
        );
        var next = await runs.RunAsync([Of("a"), Of("b")]);

        Assert.Equal(ChangeKind.Worse, Assert.Single(scoped.Summary.Changes!.Culverts).Kind);
        Assert.DoesNotContain(ChangeKind.Gone, scoped.Summary.Changes.Counts.Keys);
        Assert.Equal((1, 0), (next.Summary.Changes!.PreviousRunId, next.Summary.Changes.Culverts.Count));
    }

    [Fact]
    public async Task All_are_counted_and_the_gravest_are_kept()
    {
        await runs.RunAsync(Enumerable.Range(100, 40).Select(i => Of($"{i}")), Screening);

        var worse = await runs.RunAsync(
            Enumerable.Range(100, 40).Select(i => Of($"{i}", $"blocked_inlet_pct={(i == 133 ? 100 : 25)}")),
            Screening
        );

        var changes = worse.Summary.Changes!;
        Assert.Equal(
            (40, RunComparison.MostOfAKind, "133"),
            (changes.Counts[ChangeKind.Worse], changes.Culverts.Count, changes.Culverts[0].Id)
        );
    }

    [Fact]
    public async Task Ids_that_sort_differently_in_UTF_16_are_still_paired()
    {
        await runs.RunAsync([Of("\uFF21"), Of("🌊")], Screening);

        var change = Assert.Single((await runs.RunAsync([Of("🌊")], Screening)).Summary.Changes!.Culverts);

        Assert.Equal(("\uFF21", ChangeKind.Gone), (change.Id, change.Kind));
    }

    private static Model.Inputs.CulvertRecord Of(string id, string cells = "") => Records.Of($"{Ample} {cells}", id);
}
