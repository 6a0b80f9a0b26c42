using RiskPipeline.Model.Phrasing;
using RiskPipeline.Storage.Databases;

namespace RiskPipeline.Storage.Lists;

/// <summary>Each complete run's ranked list, one row per culvert, and its summary.</summary>
public sealed class ListStore
{
    private readonly Database database;

    internal ListStore(Database database) => this.database = database;

    /// <summary>Null where the run is not waiting to be ranked, or another process is at it.</summary>
    public ListWriter? TryBegin(long runId) =>
        database.TryLockRunIn(runId, RunState.Ranking) is { } held ? new ListWriter(held) : null;

    /// <summary>Null where the run's files are not due, or another process is at them.</summary>
    public FilesClaim? TryBeginFiles(long runId) =>
        database.TryLockRunIn(runId, RunState.Complete) is { } held ? new FilesClaim(held) : null;

    /// <summary>The summary as it was stored. Null until the run is complete.</summary>
    public byte[]? Summary(long runId) =>
        database.Scalar<byte[]?>("SELECT summary FROM summaries WHERE run_id = @runId", new { runId });
}

/// <summary>Writes one run's list and completes the run, all or nothing.</summary>
public sealed class ListWriter : IDisposable
{
    private readonly RunLock held;

    internal ListWriter(RunLock held) => this.held = held;

    /// <summary>Lets the run complete without becoming the current list, for what it has lost.</summary>
    public void SetAside(Phrase losses) =>
        held.Connection.Execute(
            "UPDATE runs SET is_network = false, held_back = @English, held_back_nb = @Norwegian WHERE id = @RunId",
            new
            {
                held.RunId,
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
        held.Database.TakeTurnToComplete(held.Connection);
        var parameters = new
        {
            held.RunId,
            summary,
            areFilesDue,
            now = held.Database.NowMs,
        };
        const string Complete = """
            UPDATE runs SET state = 'complete', finished_at = @now, moved_at = @now, nudges = 0, files_due = @areFilesDue
            WHERE id = @RunId AND state = 'ranking'
            """;
        if (held.Connection.Execute(Complete, parameters) == 0)
        {
            return false;
        }

        held.Connection.Execute("INSERT INTO summaries (run_id, summary) VALUES (@RunId, @summary)", parameters);
        if (held.Connection.ExecuteScalar<long?>("SELECT run_id FROM current_run") == held.RunId)
        {
            ListSchema.ShowInViews(held.Database, held.Connection);
        }

        beforeCommit(DateTimeOffset.FromUnixTimeMilliseconds(parameters.now));
        held.Commit();
        return true;
    }

    public void Dispose() => held.Dispose();

    private void WriteRanks(IEnumerable<long> results)
    {
        using var rows = held.Database.OpenBulk(held.Connection, "ranks", ["run_id", "rank", "result"]);
        foreach (var (index, result) in results.Index())
        {
            rows.Write(held.RunId);
            rows.Write(index + 1L);
            rows.Write(result);
        }

        rows.Complete();
    }
}

/// <summary>The sole right to write a complete run's files. No other writer to the store waits for it.</summary>
public sealed class FilesClaim : IDisposable
{
    private readonly RunLock held;

    internal FilesClaim(RunLock held) => this.held = held;

    /// <summary>False, with nothing done, where the files are no longer due.</summary>
    /// <param name="publish">Puts them in place, while no other run can complete. If it throws, they stay due.</param>
    public bool Commit(Action publish)
    {
        held.Database.TakeTurnToComplete(held.Connection);
        const string Settle = "UPDATE runs SET files_due = false WHERE id = @RunId AND files_due";
        if (held.Connection.Execute(Settle, new { held.RunId }) == 0)
        {
            return false;
        }

        publish();
        held.Commit();
        return true;
    }

    public void Dispose() => held.Dispose();
}
