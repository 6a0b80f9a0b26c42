using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Storage.Lists;
using RiskPipeline.Storage.Snapshots;

namespace RiskPipeline.Storage.Tests;

/// <summary>A large run stores only what differs from its base, and reads as if it stored everything.</summary>
public sealed class SharedRunTests(TestServers servers)
{
    private const int Culverts = RunBases.SmallestRun + 500;

    private static readonly MethodSettings Method = new() { Depth = Depth.Screening };
    private static readonly Assessor Assessor = new(Method);
    private static readonly CulvertRecord Pipe = Records.Of("shape=pipe height_m=0.8 runoff_l_s_km2=40");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_next_night_is_small_and_whole_and_keeps_its_base(bool isOnServer)
    {
        using var folder = new TempFolder();
        using var database = isOnServer
            ? TestDatabase.OnServer(await servers.UrlAsync(ServerKind.Store))
            : new TestDatabase(folder["store.db"]);
        using var store = Store.Open(database.Address);
        var first = Complete(store, Network(from: 0, changesEvery: int.MaxValue));

        // The first 300 are gone and 300 are new, which shifts every batch and every rank.
        var tonight = Network(from: 300, changesEvery: 100);
        var second = Complete(store, tonight);

        var expected = tonight.ConvertAll(Assessor.Assess);
        Assert.Equal(expected.Select(Describe), store.Results.Read(second).Select(Describe));
        Assert.Equal(
            expected.Select((culvert, index) => $"{index + 1} {Describe(culvert)}"),
            database.Query<string>("SELECT rank || ' ' || reason FROM current_priorities ORDER BY rank")
        );
        Assert.Equal(expected.Select(culvert => culvert.Site.Id), store.Queries.Keys(second).Select(key => key.Id));
        Assert.Equal(Describe(expected[6]), store.Queries.Rows(second, [7]).Single()["reason"]);
        Assert.InRange(database.Count($"list_rows WHERE run_id = {second}"), 300, 300 + (Culverts / 100));
        Assert.InRange(ResultBytes(database, second), 1, ResultBytes(database, first) / 5);

        var keepOne = new RetentionSettings { KeepRuns = 1 };
        Assert.Empty(store.Upkeep.Prune(keepOne));

        // A list that has drifted far is followed by a new base, which frees the old one.
        var drifted = Complete(store, Network(from: 0, changesEvery: 2));
        var newBase = Complete(store, tonight);
        Assert.Equal(Culverts, database.Count($"list_rows WHERE run_id = {newBase}"));
        Assert.Equal([first, second, drifted], store.Upkeep.Prune(keepOne).Concat(store.Upkeep.Prune(keepOne)).Order());
        Assert.Equal(Culverts, database.Count("list_figures"));
        Assert.All(["list_rows", "list_texts", "shared_rows"], table =>
            Assert.Equal(0, database.Count($"{table} WHERE run_id <> {newBase}"))
        );
    }

    [Fact]
    public void A_damaged_base_does_not_cost_the_next_run()
    {
        using var folder = new TempFolder();
        using var database = new TestDatabase(folder["store.db"]);
        using var store = Store.Open(database.Address);
        var network = Network(from: 0, changesEvery: int.MaxValue);
        Complete(store, network);
        database.Execute(
            "UPDATE results SET assessments = x'2f00' WHERE batch = 3; UPDATE run_bases SET row_hashes = x'2f00'"
        );

        var next = Complete(store, network);

        Assert.Equal(network.Select(Assessor.Assess).Select(Describe), store.Results.Read(next).Select(Describe));
        Assert.Equal(Culverts, database.Count("current_priorities"));
    }

    private static long ResultBytes(TestDatabase database, long runId) =>
        database.Query<long>($"SELECT sum(length(assessments)) FROM results WHERE run_id = {runId}").Single();

    private static string Describe(Assessment culvert) =>
        $"{culvert.Site.Id} {culvert.Core.Today.ReturnPeriodFloodYr:E6}";

    private static List<CulvertRecord> Network(int from, int changesEvery) =>
        [
            .. Enumerable
                .Range(from, Culverts)
                .Select(number =>
                {
                    var areaKm2 = 0.2 + (number / 1e5) + ((number + 1) % changesEvery == 0 ? 0.05 : 0);
                    return new CulvertRecord(
                        $"c{number:00000}",
                        [.. Pipe.Entries, new Entry(Columns.ByName("area_km2")!, areaKm2)]
                    );
                }),
        ];

    private static long Complete(Store store, List<CulvertRecord> network)
    {
        var runId = store.Runs.StartCommand().Id;
        using (var snapshot = store.Snapshots.TryBegin(runId, batchSize: 1000)!)
        {
            network.ForEach(snapshot.Add);
            snapshot.Commit(
                new RunInputs("1.0.0", Method, new InputSettings(), [], new RecordCounts()),
                null,
                _ => true,
                []
            );
        }

        for (var batch = 0; batch < store.Snapshots.BatchCount(runId); batch++)
        {
            store.Results.Save(runId, batch, store.Snapshots.ReadBatch(runId, batch).Select(Assessor.Assess), default);
        }

        WriteList(store, runId);
        store.Runs.MarkAnnounced(store.Runs.Get(runId));
        return runId;
    }

    private static void WriteList(Store store, long runId)
    {
        var culverts = store.Results.Read(runId).ToList();
        using var list = store.Lists.TryBegin(runId)!;
        using var rows = list.OpenCompact()!;
        foreach (var culvert in culverts)
        {
            foreach (var column in rows.Columns)
            {
                WriteCell(rows, column, culvert);
            }

            foreach (var _ in rows.ScenarioColumns)
            {
                rows.Number(1, digits: 7);
            }

            rows.EndRow();
        }

        rows.Complete();

        list.Commit([1], _ => { });
    }

    private static void WriteCell(CompactList rows, string column, Assessment culvert)
    {
        switch (column)
        {
            case "id":
                rows.Text(culvert.Site.Id);
                break;
            case "priority" or "action" or "reason":
                rows.Text(Describe(culvert));
                break;
            default:
                rows.Whole(0);
                break;
        }
    }
}
