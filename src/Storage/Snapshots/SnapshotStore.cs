using System.Text;
using RiskPipeline.Storage.Databases;

namespace RiskPipeline.Storage.Snapshots;

/// <summary>Each run's own copy of its input: the culverts in id order, in batches, and the findings.</summary>
public sealed class SnapshotStore
{
    private readonly Database database;

    internal SnapshotStore(Database database) => this.database = database;

    /// <summary>Null where the run is past its ingest stage, or another process is at it.</summary>
    public SnapshotWriter? TryBegin(long runId, int batchSize)
    {
        database.Execute(
            "UPDATE runs SET state = 'ingesting', moved_at = @now WHERE id = @runId AND state = 'requested'",
            new { runId, now = database.NowMs }
        );
        return database.TryLockRunIn(runId, RunState.Ingesting) is { } held
            ? new SnapshotWriter(held, batchSize)
            : null;
    }

    /// <param name="isWanted">Leaves some out, by their id and route, before they are decoded.</param>
    public IEnumerable<CulvertRecord> ReadBatch(long runId, int batch, Func<string, string?, bool>? isWanted = null) =>
        Records(runId, batch, (_, id, route) => isWanted?.Invoke(id, route) ?? true);

    public int BatchCount(long runId) => FirstIds(runId).Count;

    /// <summary>Every culvert, in id order.</summary>
    public IEnumerable<CulvertRecord> Read(long runId, Func<string, string?, bool>? isWanted = null) =>
        Enumerable.Range(0, BatchCount(runId)).SelectMany(batch => ReadBatch(runId, batch, isWanted));

    /// <summary>How many culverts each route has. None is decoded.</summary>
    public Dictionary<string, int> CountByRoute(long runId)
    {
        Dictionary<string, int> counts = [];
        bool Count(string id, string? route)
        {
            counts[route ?? ""] = counts.GetValueOrDefault(route ?? "") + 1;
            return false;
        }

        _ = Read(runId, Count).Any();
        return counts;
    }

    /// <summary>Those of the culverts that the run has, reading only the batches that hold them.</summary>
    public Dictionary<string, CulvertRecord> Find(long runId, IEnumerable<string> ids) =>
        Locate(runId, ids)
            .SelectMany(wanted => Records(runId, wanted.Key, (_, id, _) => wanted.Value.Contains(id)))
            .ToDictionary(record => record.Id);

    /// <summary>In the order of file and row.</summary>
    public IEnumerable<Finding> Findings(long runId) => StoredFindings.Read(database, runId);

    /// <summary>The ids by the batch that would hold them.</summary>
    internal Dictionary<int, HashSet<string>> Locate(long runId, IEnumerable<string> ids)
    {
        var firstIds = FirstIds(runId).ConvertAll(Encoding.UTF8.GetBytes);
        var byBytes = Comparer<byte[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));
        return ids.GroupBy(id =>
            {
                var position = firstIds.BinarySearch(Encoding.UTF8.GetBytes(id), byBytes);
                return position >= 0 ? position : ~position - 1;
            })
            .Where(batch => batch.Key >= 0)
            .ToDictionary(batch => batch.Key, batch => batch.ToHashSet());
    }

    /// <summary>A batch's records, with the values that the stages have derived so far.</summary>
    internal static IEnumerable<CulvertRecord> Records(
        DbConnection connection,
        long runId,
        int batch,
        RecordFilter? isWanted
    )
    {
        var derived = connection.Query<byte[]>(
            "SELECT records FROM derived WHERE run_id = @runId AND batch = @batch ORDER BY position",
            new { runId, batch }
        );
        var blob = connection.QuerySingle<byte[]>(
            "SELECT records FROM batches WHERE run_id = @runId AND batch = @batch",
            new { runId, batch }
        );
        return DerivedValues.LaidOver(RecordBatchReader.Read(blob, isWanted), derived);
    }

    internal IEnumerable<CulvertRecord> Records(long runId, int batch, RecordFilter? isWanted)
    {
        using var connection = database.Connect();
        return Records(connection, runId, batch, isWanted);
    }

    private List<string> FirstIds(long runId) =>
        database.Query<string>("SELECT first_id FROM batches WHERE run_id = @runId ORDER BY batch", new { runId });
}
