using RiskPipeline.Model.Runs;

namespace RiskPipeline.Storage.Tests;

public abstract partial class StoreSuite
{
    [Fact]
    public void A_snapshot_reads_back_as_written()
    {
        var runId = Ingested();

        Assert.Equal(Ids, Store.Snapshots.Read(runId).Select(culvert => culvert.Id));
        Assert.Equal(
            Culvert("Å").Entries.ToArray(),
            Store.Snapshots.Find(runId, ["Å", "absent"]).Single().Value.Entries.ToArray()
        );
        Assert.Equal(["no id", "steep"], Store.Snapshots.Findings(runId).Select(finding => finding.Message));
        Assert.Equal(Inputs.Counts, Store.Runs.Inputs(runId)?.Counts);
        Assert.Null(Store.Snapshots.TryBegin(runId, 2));
    }

    [Fact]
    public void An_abandoned_snapshot_leaves_nothing_and_can_be_begun_again()
    {
        var run = Store.Runs.StartCommand();
        using (var snapshot = Store.Snapshots.TryBegin(run.Id, batchSize: 1)!)
        {
            Array.ForEach(Ids, id => snapshot.Add(Culvert(id)));
        }

        Assert.Equal(0, database.Count("batches"));
        Assert.True(Store.Upkeep.IsAbandoned(Store.Runs.Get(run.Id)));
        using var again = Store.Snapshots.TryBegin(run.Id, batchSize: 1);
        Assert.NotNull(again);
    }

    [Fact]
    public async Task A_batch_delivered_many_times_at_once_counts_once()
    {
        var runId = Ingested();

        Assert.DoesNotContain(true, await RaceAsync(_ => Save(runId, 1)));
        Assert.Equal(2, Store.Runs.Get(runId).CulvertsAssessed);
        Assert.Equal([0, 2], Store.Results.PendingBatches(runId));

        Assert.Single(await RaceAsync(racer => Save(runId, racer % 3)), isLast => isLast);
        Assert.Equal((RunState.Ranking, 5), (Store.Runs.Get(runId).State, Store.Runs.Get(runId).CulvertsAssessed));
        Assert.Equal(Ids, Store.Results.Read(runId).Select(assessment => assessment.Site.Id));
    }

    [Fact]
    public void A_batch_that_cannot_be_written_is_not_counted()
    {
        var runId = Ingested();
        database.Execute("CREATE UNIQUE INDEX one_batch_only ON results (run_id)");
        Save(runId, 0);

        Assert.ThrowsAny<System.Data.Common.DbException>(() => Save(runId, 1));

        Assert.Equal(2, Store.Runs.Get(runId).CulvertsAssessed);
        Assert.Equal([1, 2], Store.Results.PendingBatches(runId));
    }

    [Fact]
    public void A_list_whose_files_fail_is_rolled_back_and_the_current_list_stays()
    {
        var (current, next) = (Completed(), Assessed());

        Assert.Throws<IOException>(() => Complete(next, _ => throw new IOException()));

        Assert.Equal((current, RunState.Ranking), (Store.Runs.Current()?.Id, Store.Runs.Get(next).State));
        Assert.Equal([current], database.Query<long>("SELECT run_id FROM ranks UNION SELECT run_id FROM summaries"));
        Complete(next);
        Assert.Equal(next, Store.Runs.Current()?.Id);
    }

    [Fact]
    public async Task Of_two_runs_that_end_together_one_sees_the_other_complete()
    {
        long[] runs = [Assessed(), Assessed()];
        var sawAnother = await RaceAsync(racer =>
        {
            var saw = false;
            if (racer < runs.Length)
            {
                Complete(runs[racer], _ => saw = SpinWait.SpinUntil(() => Store.Runs.Current() is not null, 200));
            }

            return saw;
        });

        Assert.Single(sawAnother, saw => saw);
    }

    [Fact]
    public void A_cancelled_run_takes_no_results_until_it_is_reopened()
    {
        var runId = Ingested();
        Save(runId, 0);
        Assert.True(Store.Runs.Stop(runId, RunState.Cancelled, "No."));

        Save(runId, 1);

        Assert.False(Store.Runs.Stop(runId, RunState.Failed, "Too late."));
        Store.Runs.Reopen(runId);
        Assert.Equal([1, 2], Store.Results.PendingBatches(runId));
        Assert.Null(Store.Runs.Get(runId).Failure);
    }

    [Fact]
    public async Task One_request_id_starts_one_run()
    {
        var store = Store;

        var started = await RaceAsync(_ => store.Runs.Start(new RunRequest { RequestId = "same" }));

        Assert.Equal(Assert.Single(started.OfType<Run>()).Id, store.Runs.FindByRequest("same")?.Id);
        Assert.Single(store.Runs.List(10));
    }

    [Fact]
    public async Task An_overdue_run_is_claimed_by_one_sweep_and_ever_more_seldom()
    {
        var (runId, overdue) = (Ingested(), TimeSpan.FromSeconds(10));
        Assert.Empty(Store.Upkeep.ClaimOverdue(overdue));
        clock.Advance(overdue);

        Assert.Equal(
            [runId],
            (await RaceAsync(_ => Store.Upkeep.ClaimOverdue(overdue))).SelectMany(claimed => claimed)
        );

        var claims = Enumerable
            .Range(1, 9)
            .Where(_ =>
            {
                clock.Advance(overdue);
                return Store.Upkeep.ClaimOverdue(overdue).Count > 0;
            });
        Assert.Equal([1, 3, 5, 8], claims.ToList());
    }
}
