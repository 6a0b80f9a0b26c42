using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Storage.Runs;
using RiskPipeline.Storage.Snapshots;
using RiskPipeline.Storage.Work;

namespace RiskPipeline.Storage.Tests;

public abstract partial class StoreSuite
{
    [Fact]
    public void A_scoped_run_derives_on_the_whole_network_and_is_then_cut_to_its_scope()
    {
        var run = Store.Runs.Start(
            new RunRequest
            {
                RequestId = "scoped",
                Scope = new RunScope { Ids = ["Å"] },
            }
        )!;
        using (var snapshot = Store.Snapshots.TryBegin(run.Id, batchSize: 2)!)
        {
            Array.ForEach(Ids, id => snapshot.Add(Culvert(id)));
            snapshot.HoldsWholeNetwork = true;
            snapshot.Commit(Inputs, null, _ => true, ["cover"]);
        }

        Assert.Equal(Ids, Store.Snapshots.Read(run.Id).Select(culvert => culvert.Id));

        Store.Work.Complete(
            new WorkItem(run.Id, "cover", WorkItem.FirstKey),
            new WorkResult
            {
                Derived = [new(1, [new CulvertRecord("Å", [new(CoreColumns.CoverM, 2.5, Origin: Origin.Derived)])])],
                Findings = [.. Ids.Select(id => new Finding("grid", null, id, null, Severity.Warning, "moved"))],
            }
        );

        var kept = Assert.Single(Store.Snapshots.Read(run.Id));
        Assert.Equal(("Å", 2.5), (kept.Id, kept.Number(CoreColumns.CoverM)));
        Assert.Equal("Å", Assert.Single(Store.Snapshots.Findings(run.Id)).Id);
        Assert.True(Save(run.Id, 0));
    }

    [Fact]
    public void A_repeat_keeps_the_datasets_and_contents_of_a_run_that_retention_removes()
    {
        var first = Snapshot(snapshot => snapshot.Attach("roads", [1, 2, 3]));
        Store.Contents.Add(first.Id, "tile", [4]);
        Finish(first.Id);
        var repeat = Snapshot(snapshot => snapshot.Repeat(first, isUnchanged: false));
        Finish(repeat.Id);

        Assert.Equal([first.Id], Store.Upkeep.Prune(new RetentionSettings { KeepRuns = 1 }));

        Assert.Equal([1, 2, 3], Store.Work.Output(new WorkItem(repeat.Id, SnapshotWriter.DatasetStage, "roads")));
        Assert.Equal([4], Store.Contents.Find("tile"));
    }

    [Fact]
    public void A_repeat_of_old_input_cannot_hide_a_run_that_has_read_the_sources_since()
    {
        var old = Store.Runs.Get(Completed());
        clock.Advance(TimeSpan.FromDays(1));
        var nightly = Assessed();
        var repeat = Snapshot(snapshot => snapshot.Repeat(old, isUnchanged: false));

        Finish(repeat.Id);
        Assert.Equal((repeat.Id, old.InputReadAt), (Store.Runs.Current()?.Id, Store.Runs.Current()?.InputReadAt));
        Complete(nightly);

        Assert.Equal(nightly, Store.Runs.Current()?.Id);
        Assert.Equal([nightly], database.Query<long>("SELECT run_id FROM current_run"));
        Assert.True(Store.Runs.IsOutdated(Store.Runs.Get(repeat.Id)));
    }

    private Run Snapshot(Action<SnapshotWriter> prepare)
    {
        var runId = Store.Runs.StartCommand().Id;
        using var snapshot = Store.Snapshots.TryBegin(runId, batchSize: Ids.Length)!;
        Array.ForEach(Ids, id => snapshot.Add(Culvert(id)));
        prepare(snapshot);
        snapshot.Commit(Inputs, null, _ => true, []);
        return Store.Runs.Get(runId);
    }

    private void Finish(long runId)
    {
        Save(runId, 0);
        Complete(runId);
        Store.Runs.MarkAnnounced(Store.Runs.Get(runId));
    }
}
