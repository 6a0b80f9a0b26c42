using RiskPipeline.Storage.Databases;
using RiskPipeline.Storage.Formats;
using RiskPipeline.Storage.Legacy;
using RiskPipeline.Storage.Lists;
using RiskPipeline.Storage.Runs;
using RiskPipeline.Storage.Snapshots;
using RiskPipeline.Storage.Sorting;

namespace RiskPipeline.Storage.Results;

/// <summary>A culvert as one run has it.</summary>
public sealed record StoredCulvert(CulvertRecord Record, Assessment Result);

/// <summary>
/// The assessments. Each is stored once, under a key of all that it depends on, and a run's batch lists the ids of
/// those that it uses, in the order of its records.
/// </summary>
public sealed class ResultStore
{
    private readonly Database database;
    private readonly RunLedger runs;
    private readonly SnapshotStore snapshots;

    internal ResultStore(Database database, RunLedger runs, SnapshotStore snapshots)
    {
        this.database = database;
        this.runs = runs;
        this.snapshots = snapshots;
    }

    /// <summary>An assessment with the seven digits that a run would keep of it.</summary>
    public static Assessment AsStored(Assessment assessment) => StoredResults.Write(assessment, new ByteWriter());

    /// <summary>Whether the batch is still to be assessed, in a run that is being assessed.</summary>
    public bool IsPending(long runId, int batch) => Pending(runId, "AND batch = @batch", batch).Count > 0;

    public IReadOnlyList<int> PendingBatches(long runId) => Pending(runId, "ORDER BY batch", 0);

    /// <summary>
    /// Assesses those of a batch's culverts whose results are not stored yet, and marks it done, unless that has
    /// happened before or the run has ended. True where it was the run's last batch.
    /// </summary>
    public bool Complete(long runId, int batch, ResultRecipe recipe, CancellationToken cancellation)
    {
        ListSchema.Provide(database, recipe.Layout);
        var results = new BatchResults(database, recipe);
        results.Provide(isWanted => snapshots.Records(runId, batch, isWanted), cancellation);
        return results.Save(runId, batch);
    }

    /// <summary>Every assessment, in id order.</summary>
    public IEnumerable<Assessment> Read(long runId) =>
        All(runs.Get(runId)).Select(result => StoredResults.Read(result.Item.Value));

    /// <summary>Those of the culverts that the run has, reading only the batches that hold them.</summary>
    public Dictionary<string, Assessment> Find(long runId, IEnumerable<string> ids) =>
        Culverts(runs.Get(runId), ids).ToDictionary(culvert => culvert.Record.Id, culvert => culvert.Result);

    /// <summary>The same with their records, in id order.</summary>
    public IEnumerable<StoredCulvert> Culverts(Run run, IEnumerable<string> ids) =>
        snapshots
            .Locate(run.Id, ids)
            .OrderBy(batch => batch.Key)
            .SelectMany(batch => Culverts(run, batch.Key, (_, id, _) => batch.Value.Contains(id)));

    /// <summary>
    /// A run's culverts whose results another run does not share, in id order. A shared result means the same values in
    /// the record and in its neighbours', so nothing of such a culvert is decoded.
    /// </summary>
    public IEnumerable<StoredCulvert> NotSharedWith(Run run, Run other)
    {
        ResultSet shared;
        using (var connection = database.Connect())
        {
            shared = ResultSet.UsedBy(connection, other.Id);
        }

        return Enumerable
            .Range(0, snapshots.BatchCount(run.Id))
            .SelectMany(batch =>
            {
                var isOwn = run.IsKeyed ? Ids(run, batch).ConvertAll(result => !shared.Contains(result)) : null;
                return isOwn?.Contains(true) == false
                    ? []
                    : Culverts(run, batch, (position, _, _) => isOwn?[position] ?? true);
            });
    }

    /// <summary>The assessments at some ranks of a complete run's list.</summary>
    /// <param name="idAt">Gives the culvert at a rank, which is how an earlier release's results are found.</param>
    public IEnumerable<Assessment> At(Run run, IReadOnlyList<int> ranks, Func<int, string> idAt)
    {
        if (!run.IsKeyed)
        {
            var found = Find(run.Id, ranks.Select(idAt));
            return ranks.Select(rank => found[idAt(rank)]);
        }

        // One look-up per rank, since PostgreSQL may scan the whole of a run that its statistics have not seen yet.
        using var connection = database.Connect();
        const string Result = "SELECT result FROM ranks WHERE run_id = @Id AND rank = @rank";
        List<long> results = [.. ranks.Select(rank => connection.QuerySingle<long>(Result, new { run.Id, rank }))];
        return Chunks.Read(connection, results).Select(item => StoredResults.Read(item.Value));
    }

    /// <exception cref="InvalidDataException">Some are lacking.</exception>
    public RankedResults Rank(Run run, CancellationToken cancellation) => new(run, All(run), cancellation);

    private List<StoredCulvert> Culverts(Run run, int batch, RecordFilter isWanted)
    {
        List<int> positions = [];
        bool Note(int position, string id, string? route)
        {
            if (!isWanted(position, id, route))
            {
                return false;
            }

            positions.Add(position);
            return true;
        }

        var records = snapshots.Records(run.Id, batch, Note).ToList();
        return
        [
            .. records.Zip(Results(run, batch, positions), (record, result) =>
                new StoredCulvert(record, StoredResults.Read(result.Item.Value))
            ),
        ];
    }

    private IEnumerable<(long Id, SortedItem Item)> All(Run run) =>
        Enumerable.Range(0, snapshots.BatchCount(run.Id)).SelectMany(batch => Results(run, batch, positions: null));

    /// <param name="positions">In the batch. Null for all.</param>
    private IEnumerable<(long Id, SortedItem Item)> Results(Run run, int batch, List<int>? positions)
    {
        List<T> Wanted<T>(List<T> all) => positions?.ConvertAll(position => all[position]) ?? all;
        var ids = run.IsKeyed ? Wanted(Ids(run, batch)) : null;
        using var connection = database.Connect();
        return ids?.Zip(Chunks.Read(connection, ids))
            ?? Wanted(FormerRuns.Results(connection, run.Id, batch, Frames.Unpack)).Select(item => (0L, item));
    }

    private List<long> Ids(Run run, int batch)
    {
        const string Query = "SELECT assessments FROM results WHERE run_id = @Id AND batch = @batch";
        return ResultSet.Unpack(database.Query<byte[]>(Query, new { run.Id, batch }).Single());
    }

    private List<int> Pending(long runId, string clause, int batch) =>
        database.Query<int>(
            $"""
            SELECT batch FROM batches
            WHERE run_id = @runId AND (SELECT state FROM runs WHERE id = @runId) = 'assessing'
              AND NOT EXISTS (SELECT 1 FROM results WHERE results.run_id = @runId AND results.batch = batches.batch) {clause}
            """,
            new { runId, batch }
        );
}
