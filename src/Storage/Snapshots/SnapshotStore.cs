using System.Text;
using Dapper;
using MemoryPack;
using RiskPipeline.Contracts.Runs;
using RiskPipeline.Engineering.Inputs;
using RiskPipeline.Storage.Databases;
using RiskPipeline.Storage.Runs;

namespace RiskPipeline.Storage.Snapshots;

/// <summary>Each run's own copy of its input: the culverts in id order, in batches, and the findings.</summary>
public sealed class SnapshotStore
{
    private readonly Database database;
    private readonly TimeProvider clock;

    internal SnapshotStore(Database database, TimeProvider clock) => (this.database, this.clock) = (database, clock);

    /// <summary>Null where the run is past its ingest stage, or another process is at it.</summary>
    public SnapshotWriter? TryBegin(long runId, int batchSize)
    {
        using (var connection = database.Connect())
        {
            connection.Execute(
                "UPDATE runs SET state = 'ingesting', moved_at = @now WHERE id = @runId AND state = 'requested'",
                new { runId, now = clock.NowMs() }
            );
        }

        return RunTransaction.TryBegin(database, runId, RunState.Ingesting) is { } held
            ? new SnapshotWriter(database, held, clock, runId, batchSize)
            : null;
    }

    public IEnumerable<CulvertRecord> ReadBatch(long runId, int batch) =>
        Frames.Unpack(Blob(runId, batch)).Select(Decode);

    /// <summary>Every culvert, in id order.</summary>
    /// <param name="isWanted">Leaves some out, by their id and route, before they are decoded.</param>
    public IEnumerable<CulvertRecord> Read(long runId, Func<string, string?, bool>? isWanted = null) =>
        from batch in Enumerable.Range(0, FirstIds(runId).Length)
        from frame in Frames.Unpack(Blob(runId, batch))
        where
            isWanted is null
            || (RecordCodec.Peek(frame.Span, CoreColumns.Route) is var (id, route) && isWanted(id, route))
        select Decode(frame);

    /// <summary>Those of the culverts that the run has, reading only the batches that hold them.</summary>
    public Dictionary<string, CulvertRecord> Find(long runId, IEnumerable<string> ids) =>
        (
            from wanted in Locate(runId, ids)
            from frame in Frames.Unpack(Blob(runId, wanted.Key))
            where wanted.Value.Contains(MemoryPackSerializer.Deserialize<string>(frame.Span)!)
            select Decode(frame)
        ).ToDictionary(record => record.Id);

    /// <summary>In the order of file and row.</summary>
    public IEnumerable<Finding> Findings(long runId)
    {
        using var connection = database.Connect();
        using var reader = connection.ExecuteReader(
            "SELECT file, row_number, id, column_name, severity, message FROM findings WHERE run_id = @runId ORDER BY position",
            new { runId }
        );
        string? Text(int column) => reader.IsDBNull(column) ? null : reader.GetString(column);
        while (reader.Read())
        {
            var row = reader.IsDBNull(1) ? null : (int?)reader.GetInt64(1);
            yield return new Finding(
                reader.GetString(0),
                row,
                Text(2),
                Text(3),
                Enum.Parse<Severity>(reader.GetString(4), ignoreCase: true),
                reader.GetString(5)
            );
        }
    }

    /// <summary>The ids by the batch that would hold them.</summary>
    internal Dictionary<int, HashSet<string>> Locate(long runId, IEnumerable<string> ids)
    {
        var firstIds = Array.ConvertAll(FirstIds(runId), Encoding.UTF8.GetBytes);
        var byBytes = Comparer<byte[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));
        return ids.GroupBy(id =>
            {
                var position = Array.BinarySearch(firstIds, Encoding.UTF8.GetBytes(id), byBytes);
                return position >= 0 ? position : ~position - 1;
            })
            .Where(batch => batch.Key >= 0)
            .ToDictionary(batch => batch.Key, batch => batch.ToHashSet());
    }

    private static CulvertRecord Decode(ReadOnlyMemory<byte> frame)
    {
        var bytes = frame.Span;
        return RecordCodec.Read(ref bytes);
    }

    private string[] FirstIds(long runId)
    {
        using var connection = database.Connect();
        return
        [
            .. connection.Query<string>(
                "SELECT first_id FROM batches WHERE run_id = @runId ORDER BY batch",
                new { runId }
            ),
        ];
    }

    private byte[] Blob(long runId, int batch)
    {
        using var connection = database.Connect();
        return connection.QuerySingle<byte[]>(
            "SELECT records FROM batches WHERE run_id = @runId AND batch = @batch",
            new { runId, batch }
        );
    }
}
