using Microsoft.Extensions.Logging.Abstractions;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Pipeline;
using RiskPipeline.Storage.Runs;
using RiskPipeline.Storage.Work;

namespace RiskPipeline.Storage.Tests;

public abstract partial class StoreSuite
{
    [Fact]
    public async Task New_stages_run_in_order_and_in_rounds_however_often_their_items_arrive()
    {
        var runId = Deriving("cover", "later");
        var bus = new SentMessages();
        var dispatcher = new RunDispatcher(Store, bus, NullLogger.Instance, CancellationToken.None);
        var worked = new List<string>();
        Assert.False(Store.Runs.Get(runId).IsFinished);

        await dispatcher.AdvanceAsync(runId, CancellationToken.None);
        while (bus.Items.TryPop(out var item))
        {
            await dispatcher.WorkAsync(new CoverStage(item.Stage, worked), item, CancellationToken.None);
            await dispatcher.WorkAsync(new CoverStage(item.Stage, worked), item, CancellationToken.None);
        }

        Assert.Equal(
            "cover/start cover/b cover/a cover/join later/start later/b later/a later/join",
            string.Join(' ', worked)
        );
        Assert.Equal(RunState.Assessing, Store.Runs.Get(runId).State);
        Assert.Equal([0, 1, 2], bus.Batches.Order());
        Assert.Equal(
            ["ingest", "cover/a", "cover/b", "later/a", "later/b"],
            Store.Snapshots.Findings(runId).Select(finding => finding.Message)
        );
    }

    [Fact]
    public void A_derived_value_fills_a_gap_and_never_replaces_a_recorded_one()
    {
        var runId = Deriving("cover");
        Entry[] values =
        [
            new(CoreColumns.CoverM, 2.5, Origin: Origin.Derived),
            new(CoreColumns.HeightM, 9, Origin: Origin.Derived),
        ];

        Store.Work.Complete(First(runId), new WorkResult { Derived = [new(1, [new CulvertRecord("Å", values)])] });

        CulvertRecord[] readings =
        [
            Store.Snapshots.Find(runId, ["Å"])["Å"],
            Store.Snapshots.Read(runId).Single(record => record.Id == "Å"),
            Store.Snapshots.ReadBatch(runId, 1).Last(),
        ];
        Assert.All(readings, record => Assert.Equal(values[0], record.Find(CoreColumns.CoverM)));
        Assert.All(readings, record => Assert.Equal(0.8, record.Number(CoreColumns.HeightM)));
        Assert.Single(Store.Snapshots.Read(runId), record => record.Has(CoreColumns.CoverM));
    }

    [Fact]
    public async Task Of_racing_deliveries_of_an_item_one_counts()
    {
        var item = First(Deriving("cover"));

        var hasWon = await RaceAsync(racer => Store.Work.Complete(item, new WorkResult { Output = [(byte)racer] }));

        Assert.Single(hasWon, true);
        Assert.Equal(Array.IndexOf(hasWon, true), Assert.Single(Store.Work.Output(item)!));
    }

    [Fact]
    public void A_cancelled_run_takes_no_item_and_is_reopened_at_its_stage()
    {
        var runId = Deriving("cover");

        Assert.True(Store.Runs.Stop(runId, RunState.Cancelled, "by a test"));
        Assert.False(Store.Work.Complete(First(runId), new WorkResult()));
        Store.Runs.Reopen(runId);

        Assert.Equal(RunState.Deriving, Store.Runs.Get(runId).State);
        Assert.Equal([First(runId)], Store.Work.Due(runId));
    }

    [Fact]
    public void A_content_is_kept_as_long_as_a_run_that_used_it()
    {
        var older = Completed();
        var newer = Completed();
        Store.Contents.Add(older, "shared", [1]);
        Store.Contents.Add(older, "own", [2]);
        Assert.True(Store.Contents.TryUse(newer, "shared"));
        Assert.False(Store.Contents.TryUse(newer, "unknown"));

        Assert.Equal([older], Store.Upkeep.Prune(new RetentionSettings { KeepRuns = 1 }));

        Assert.Equal([1], Store.Contents.Find("shared"));
        Assert.Null(Store.Contents.Find("own"));
    }

    [Fact]
    public void A_damaged_content_is_an_error_and_is_made_anew()
    {
        var runId = Ingested();
        Store.Contents.Add(runId, "tile", [1]);
        database.Execute("UPDATE contents SET checksum = checksum + 1");

        Assert.Throws<InvalidDataException>(() => Store.Contents.Find("tile"));

        Assert.False(Store.Contents.TryUse(runId, "tile"));
    }

    [Fact]
    public void A_content_with_no_checksum_can_be_read_and_serves_no_new_run()
    {
        var runId = Ingested();
        Store.Contents.Add(runId, "tile", [1]);
        database.Execute("UPDATE contents SET checksum = NULL");

        Assert.Equal([1], Store.Contents.Find("tile"));
        Assert.False(Store.Contents.TryUse(runId, "tile"));
        Store.Contents.Add(runId, "tile", [2]);
        Assert.Equal([2], Store.Contents.Find("tile"));
    }

    private static WorkItem First(long runId) => new(runId, "cover", WorkItem.FirstKey);

    private long Deriving(params string[] stages)
    {
        var run = Store.Runs.StartCommand();
        using var snapshot = Store.Snapshots.TryBegin(run.Id, batchSize: 2)!;
        Array.ForEach(Ids, id => snapshot.Add(Culvert(id)));
        snapshot.Add(new Finding("a.csv", null, null, null, Severity.Warning, "ingest"));
        Assert.True(snapshot.Commit(Inputs with { Build = Model.Product.Build }, null, _ => true, stages));
        return run.Id;
    }

    private sealed class CoverStage(string name, List<string> worked) : DerivationStage
    {
        public override string Name => name;

        public override bool IsNeeded(RunInputs inputs) => true;

        public override WorkResult Work(WorkItem item, CancellationToken cancellation)
        {
            worked.Add($"{name}/{item.Key}");
            return item.Key switch
            {
                WorkItem.FirstKey => new WorkResult { Next = [new("join", 2), new("a", 1), new("b", 1)] },
                "join" => new WorkResult(),
                _ => new WorkResult { Findings = [new("grid", null, null, null, Severity.Warning, worked[^1])] },
            };
        }
    }

    private sealed class SentMessages : IMessenger
    {
        public Stack<WorkItem> Items { get; } = [];

        public List<int> Batches { get; } = [];

        public Task SendAsync(IWorkMessage message, Lane lane, CancellationToken cancellation)
        {
            switch (message)
            {
                case DeriveItem item:
                    Items.Push(new WorkItem(item.RunId, item.Stage, item.Key));
                    break;
                case AssessBatch batch:
                    Batches.Add(batch.Batch);
                    break;
                default:
                    throw Unexpected(message);
            }

            return Task.CompletedTask;
        }

        public Task PublishAsync(RunEvent outcome, CancellationToken cancellation) => throw Unexpected(outcome);

        private static InvalidOperationException Unexpected(object message) => new($"{message} was not expected.");
    }
}
