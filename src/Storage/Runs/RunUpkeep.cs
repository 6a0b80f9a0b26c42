using RiskPipeline.Model.Settings;
using RiskPipeline.Storage.Databases;
using RiskPipeline.Storage.Legacy;

namespace RiskPipeline.Storage.Runs;

/// <summary>What workers do by the clock. Any number of them may do it at once, and each thing happens once.</summary>
public sealed class RunUpkeep
{
    private readonly Database database;
    private readonly Action freeUnusedResults;

    internal RunUpkeep(Database database, Action freeUnusedResults)
    {
        this.freeUnusedResults = freeUnusedResults;
        this.database = database;
    }

    /// <summary>
    /// Claims the runs that have stood still, or whose outcome is unannounced, for too long. The wait grows with each
    /// claim that brings no progress, up to eightfold, so that queues do not fill while workers are down.
    /// </summary>
    public IReadOnlyList<long> ClaimOverdue(TimeSpan overdue)
    {
        const string IsOverdue = "NOT announced AND moved_at + @waitMs * (1 + nudges / 2) <= @now";
        var parameters = new { now = database.NowMs, waitMs = (long)overdue.TotalMilliseconds };

        // Reading first keeps an idle sweep from queueing for SQLite's write lock.
        if (database.Scalar<long>($"SELECT count(*) FROM runs WHERE {IsOverdue}", parameters) == 0)
        {
            return [];
        }

        return database.Query<long>(
            $"""
            UPDATE runs SET moved_at = @now, nudges = CASE WHEN nudges < 14 THEN nudges + 1 ELSE 14 END
            WHERE {IsOverdue} RETURNING id
            """,
            parameters
        );
    }

    /// <summary>Whether a run was started, or last retried, longer ago than this.</summary>
    public bool IsOlderThan(long runId, TimeSpan age) =>
        database.Scalar<long>("SELECT attempted_at FROM runs WHERE id = @runId", new { runId })
            + (long)age.TotalMilliseconds
        < database.NowMs;

    /// <summary>Whether a run is still in this ingest or ranking stage, with no process at work on it.</summary>
    public bool IsAbandoned(Run run)
    {
        using var held = database.TryLockRunIn(run.Id, run.State);
        return held is not null;
    }

    /// <summary>
    /// Notes that a worker is at a run that stands still, so that the wait before the next look stays short.
    /// </summary>
    public void NoteAttended(long runId) =>
        database.Execute("UPDATE runs SET nudges = 0 WHERE id = @runId", new { runId });

    /// <summary>
    /// Makes this process show often enough that it is alive, where others take over after this long.
    /// </summary>
    public void StayAliveWithin(TimeSpan takeOver) =>
        database.HeartbeatInterval = TimeSpan.FromTicks(Math.Min(takeOver.Ticks / 6, database.HeartbeatInterval.Ticks));

    /// <summary>
    /// Takes their runs away from workers that have given no sign of life for this long, and returns those runs. Such
    /// a worker's transaction is rolled back, so it cannot commit if it wakes.
    /// </summary>
    public IReadOnlyList<long> EvictSilentWorkers(TimeSpan silence) => database.EvictSilentWorkers(silence);

    /// <summary>Lets these kinds of worker count as running for a while.</summary>
    public void NotePresent(IEnumerable<string> kinds, TimeSpan lasting) => database.NotePresent(kinds, lasting);

    /// <summary>When the nightly run was last due. A new store counts from now.</summary>
    public DateTimeOffset LastDue()
    {
        if (database.Scalar<long?>("SELECT due_at FROM schedule") is { } dueAt)
        {
            return DateTimeOffset.FromUnixTimeMilliseconds(dueAt);
        }

        database.Execute(
            "INSERT INTO schedule (id, due_at) VALUES (1, @now) ON CONFLICT DO NOTHING",
            new { now = database.NowMs }
        );
        return LastDue();
    }

    /// <summary>
    /// Starts the nightly run and returns its id, unless another scheduler was first or the last one is still going.
    /// </summary>
    public long? StartNightly(DateTimeOffset lastDue, DateTimeOffset due)
    {
        using var connection = database.Connect();
        using var transaction = connection.BeginTransaction();
        var claimed = connection.Execute(
            $"""
            UPDATE schedule SET due_at = @due WHERE due_at = @lastDue
              AND NOT EXISTS (SELECT 1 FROM runs WHERE started_by = 'schedule' AND {RunLedger.IsUnfinished})
            """,
            new { due = due.ToUnixTimeMilliseconds(), lastDue = lastDue.ToUnixTimeMilliseconds() }
        );
        if (claimed == 0)
        {
            return null;
        }

        var id = RunLedger.Insert(connection, RunTrigger.Schedule, null, database.NowMs);
        transaction.Commit();
        return id;
    }

    /// <summary>
    /// Removes the finished runs beyond either limit, but never the current list, and returns their ids.
    /// </summary>
    /// <param name="spared">A run that is about to be shown.</param>
    public IReadOnlyList<long> Prune(RetentionSettings retention, long spared = 0)
    {
        if (retention is { KeepRuns: null, KeepDays: null })
        {
            return [];
        }

        // Failed runs are counted apart, so that a bad week cannot push out the good lists.
        // An outcome gets a day to be announced: a store without workers has nobody to do it.
        var expired = database.Query<long>(
            $"""
            SELECT id
            FROM (SELECT id, finished_at, announced,
                         row_number() OVER (PARTITION BY is_network, state = 'complete' ORDER BY id DESC) AS newest
                  FROM runs WHERE NOT {RunLedger.IsUnfinished}) AS finished
            WHERE (newest > @keep OR finished_at < @oldest) AND (announced OR finished_at < @yesterday)
              AND id NOT IN (SELECT run_id FROM current_run) AND id <> @spared
              AND id NOT IN ({FormerRuns.Bases})
            ORDER BY id
            """,
            new
            {
                spared,
                yesterday = database.NowMs - TimeSpan.MillisecondsPerDay,
                keep = retention.KeepRuns ?? int.MaxValue,
                oldest = retention.KeepDays is { } days
                    ? database.NowMs - (long)TimeSpan.FromDays(days).TotalMilliseconds
                    : long.MinValue,
            }
        );
        var removed = expired.FindAll(Remove);
        if (removed.Count > 0)
        {
            freeUnusedResults();
        }

        return removed;
    }

    /// <summary>False where it has just been reopened or removed.</summary>
    private bool Remove(long id)
    {
        using var connection = database.Connect();
        using var transaction = connection.BeginTransaction();
        if (connection.Execute($"DELETE FROM runs WHERE id = @id AND NOT {RunLedger.IsUnfinished}", new { id }) == 0)
        {
            return false;
        }

        RunTables.Clear(database, connection, id, RunTables.All);
        database.HoldContents(connection, isExclusive: true);
        connection.Execute(
            "DELETE FROM contents WHERE NOT EXISTS (SELECT 1 FROM content_uses WHERE content_uses.hash = "
                + "contents.hash)",
            commandTimeout: Database.LongCommandS
        );
        transaction.Commit();
        return true;
    }
}
