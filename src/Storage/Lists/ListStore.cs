using RiskPipeline.Model.Phrasing;
using RiskPipeline.Storage.Databases;
using RiskPipeline.Storage.Runs;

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

    /// <summary>Null where the run's files are not due, or another process is at them.</summary>
    public FilesClaim? TryBeginFiles(long runId) =>
        database.TryLockRunIn(runId, RunState.Complete) is { } held ? new FilesClaim(database, held, runId) : null;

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

    /// <summary>Lets the run complete without becoming the current list, for what it has lost.</summary>
    public void SetAside(Phrase losses) =>
        held.Connection.Execute(
            "UPDATE runs SET is_network = false, held_back = @English, held_back_nb = @Norwegian WHERE id = @runId",
            new
            {
                runId,
                losses.English,
                losses.Norwegian,
            }
        );

    /// <summary>False, with nothing written, where the run was cancelled meanwhile.</summary>
    /// <param name="results">Their ids, in rank order.</param>
    /// <param name="areFilesDue">Whether the run's outcome must wait for a <see cref="FilesClaim"/>.</param>
    /// <param name="beforeCommit">
    /// Given the finishing time, once the run can no longer be cancelled. If it throws, the run stays incomplete.
    /// </param>
    public bool Commit(IEnumerable<long> results, byte[] summary, bool areFilesDue, Action<DateTimeOffset> beforeCommit)
    {
        WriteRanks(results);

        // Two runs that end together must agree on which is the current list, or the older one's files could replace
        // the newer one's.
        database.TakeTurnToComplete(held.Connection);
        var parameters = new
        {
            runId,
            summary,
            areFilesDue,
            now = clock.NowMs(),
        };
        if (
            held.Connection.Execute(
                """
                UPDATE runs SET state = 'complete', finished_at = @now, moved_at = @now, nudges = 0, files_due = @areFilesDue
                WHERE id = @runId AND state = 'ranking'
                """,
                parameters
            ) == 0
        )
        {
            return false;
        }

        held.Connection.Execute("INSERT INTO summaries (run_id, summary) VALUES (@runId, @summary)", parameters);
        if (held.Connection.ExecuteScalar<long?>("SELECT run_id FROM current_run") == runId)
        {
            ListSchema.ShowInViews(database, held.Connection);
        }

        beforeCommit(DateTimeOffset.FromUnixTimeMilliseconds(parameters.now));
        held.Commit();
        return true;
    }

    public void Dispose() => held.Dispose();

    private void WriteRanks(IEnumerable<long> results)
    {
        using var rows = database.OpenBulk(held.Connection, "ranks", ["run_id", "rank", "result"]);
        foreach (var (index, result) in results.Index())
        {
            rows.Write(runId);
            rows.Write(index + 1L);
            rows.Write(result);
        }

        rows.Complete();
    }
}

/// <summary>The sole right to write a complete run's files. No other writer of the store waits for its holder.</summary>
public sealed class FilesClaim : IDisposable
{
    private readonly Database database;
    private readonly RunLock held;
    private readonly long runId;

    internal FilesClaim(Database database, RunLock held, long runId)
    {
        this.database = database;
        this.held = held;
        this.runId = runId;
    }

    /// <summary>False, with nothing done, where the files are no longer due.</summary>
    /// <param name="publish">Puts them in place, while no other run can complete. If it throws, they stay due.</param>
    public bool Commit(Action publish)
    {
        database.TakeTurnToComplete(held.Connection);
        if (
            held.Connection.Execute("UPDATE runs SET files_due = false WHERE id = @runId AND files_due", new { runId })
            == 0
        )
        {
            return false;
        }

        publish();
        held.Commit();
        return true;
    }

    public void Dispose() => held.Dispose();
}
