using Dapper;
using RiskPipeline.Model.Runs;
using RiskPipeline.Storage.Databases;
using RiskPipeline.Storage.Runs;
using RiskPipeline.Storage.Snapshots;

namespace RiskPipeline.Storage.Lists;

/// <summary>Each complete run's ranked list, one row per culvert, and its summary.</summary>
public sealed class ListStore
{
    private readonly Database database;
    private readonly TimeProvider clock;

    internal ListStore(Database database, TimeProvider clock)
    {
        this.database = database;
        this.clock = clock;
    }

    /// <summary>Null where the run is not waiting to be ranked, or another process is at it.</summary>
    public ListWriter? TryBegin(long runId) =>
        database.TryLockRunIn(runId, RunState.Ranking) is { } held
            ? new ListWriter(database, held, clock, runId)
            : null;

    /// <summary>The summary as it was stored. Null until the run is complete.</summary>
    public byte[]? Summary(long runId)
    {
        using var connection = database.Connect();
        return connection.ExecuteScalar<byte[]?>("SELECT summary FROM summaries WHERE run_id = @runId", new { runId });
    }
}

/// <summary>Writes one run's list and completes the run, all or nothing.</summary>
public sealed class ListWriter : IDisposable
{
    private readonly Database database;
    private readonly RunLock held;
    private readonly TimeProvider clock;
    private readonly long runId;

    internal ListWriter(Database database, RunLock held, TimeProvider clock, long runId)
    {
        this.database = database;
        this.held = held;
        this.clock = clock;
        this.runId = runId;
    }

    /// <summary>For rows of the <c>list</c> table, with these columns.</summary>
    public BulkWriter OpenRows(IReadOnlyList<string> columns) => database.OpenBulk(held.Connection, "list", columns);

    /// <summary>For a large run, in place of <see cref="OpenRows"/>. Null where the run is small.</summary>
    public CompactList? OpenCompact() =>
        RunBases.IsLarge(held.Connection, runId) ? new CompactList(database, held.Connection, runId) : null;

    /// <summary>Lets the run complete without becoming the current list, for what it has lost.</summary>
    public void SetAside(string losses) =>
        held.Connection.Execute(
            "UPDATE runs SET is_network = false, held_back = @losses WHERE id = @runId",
            new { runId, losses }
        );

    /// <summary>False, with nothing written, where the run was cancelled meanwhile.</summary>
    /// <param name="beforeCommit">
    /// Given the finishing time, once the run can no longer be cancelled. If it throws, the run stays incomplete.
    /// </param>
    public bool Commit(byte[] summary, Action<DateTimeOffset> beforeCommit)
    {
        // Two runs that end together must agree on which is the current list, or the older one's files could replace
        // the newer one's.
        database.TakeTurnToComplete(held.Connection);
        var parameters = new
        {
            runId,
            summary,
            now = clock.NowMs(),
        };
        if (
            held.Connection.Execute(
                """
                UPDATE runs SET state = 'complete', finished_at = @now, moved_at = @now, nudges = 0
                WHERE id = @runId AND state = 'ranking'
                """,
                parameters
            ) == 0
        )
        {
            return false;
        }

        held.Connection.Execute("INSERT INTO summaries (run_id, summary) VALUES (@runId, @summary)", parameters);
        beforeCommit(DateTimeOffset.FromUnixTimeMilliseconds(parameters.now));
        held.Commit();
        return true;
    }

    public void Dispose() => held.Dispose();
}
