using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Storage.Tests;

public abstract partial class StoreSuite
{
    [Fact]
    public void Retention_by_count_removes_all_of_a_run_but_its_request_id()
    {
        var (oldest, older, current, scoped) = (Completed(), Completed(), Completed(), Completed(isScoped: true));
        var requestId = Store.Runs.Get(oldest).RequestId!;
        Assert.Empty(Store.Upkeep.Prune(new RetentionSettings()));

        Assert.Equal([oldest], Store.Upkeep.Prune(new RetentionSettings { KeepRuns = 2 }));

        Assert.All(["ranks", "summaries", "finding_batches", "results", "batches", "scenarios"], table =>
            Assert.Equal(
                [older, current, scoped],
                database.Query<long>($"SELECT DISTINCT run_id FROM {table} ORDER BY 1")
            )
        );
        Assert.Null(Store.Runs.Start(new RunRequest { RequestId = requestId }));
    }

    [Fact]
    public void Retention_by_age_spares_the_current_list_and_unfinished_runs()
    {
        var (old, current, scoped, unfinished, cancelled) = (
            Completed(),
            Completed(),
            Completed(isScoped: true),
            Ingested(),
            Ingested()
        );
        Store.Runs.Stop(cancelled, RunState.Cancelled, "Never announced, as after Ctrl-C.");
        var retention = new RetentionSettings { KeepDays = 30 };
        clock.Advance(TimeSpan.FromDays(29));
        Assert.Empty(Store.Upkeep.Prune(retention));
        clock.Advance(TimeSpan.FromDays(2));

        Assert.Equal([old, scoped, cancelled], Store.Upkeep.Prune(retention));

        Assert.Equal([unfinished, current], Store.Runs.List(10).Select(run => run.Id));
    }
}
