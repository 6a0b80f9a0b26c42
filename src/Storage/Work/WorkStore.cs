using RiskPipeline.Storage.Databases;
using RiskPipeline.Storage.Formats;
using RiskPipeline.Storage.Runs;
using RiskPipeline.Storage.Snapshots;

namespace RiskPipeline.Storage.Work;

/// <summary>The work items of the stages between ingest and compute. An item's output is its "done" mark.</summary>
public sealed class WorkStore
{
    private const string FirstPending = """
        SELECT stage, position, round FROM work_items
        WHERE run_id = @RunId AND output IS NULL ORDER BY position, round LIMIT 1
        """;

    private const string IsDue = $"""
        run_id = @RunId AND output IS NULL AND (stage, position, round) = ({FirstPending})
        AND (SELECT state FROM runs WHERE id = @RunId) = 'deriving'
        """;

    private readonly Database database;

    internal WorkStore(Database database) => this.database = database;

    /// <summary>Null where the item does not exist or is not done.</summary>
    public byte[]? Output(WorkItem item)
    {
        var stored = database.Scalar<byte[]?>(
            "SELECT output FROM work_items WHERE run_id = @RunId AND stage = @Stage AND key = @Key",
            item
        );
        return stored is null ? null : Checksum.Verify(stored).ToArray();
    }

    /// <summary>The items that can be worked now: those of the earliest unfinished round.</summary>
    public IReadOnlyList<WorkItem> Due(long runId) =>
        database.Query<WorkItem>(
            $"SELECT run_id, stage, key FROM work_items WHERE {IsDue} ORDER BY key",
            new { RunId = runId }
        );

    public bool IsDueNow(WorkItem item)
    {
        using var connection = database.Connect();
        return PlaceIfDue(connection, item) is not null;
    }

    /// <summary>
    /// Stores an item's result, unless that has happened before or the run has ended. True where the run now waits for
    /// something that has not been sent yet.
    /// </summary>
    public bool Complete(WorkItem item, WorkResult result)
    {
        using var derived = new BlobSpool<int>();
        foreach (var (batch, values) in result.Derived)
        {
            derived.Add(batch, RecordBatch.Pack(values));
        }

        using var connection = database.Connect();
        using var transaction = connection.BeginTransaction();

        // The run's row is locked from here on, so two deliveries of one item take turns, and the second finds the
        // mark.
        connection.Execute(
            "UPDATE runs SET moved_at = @now, nudges = 0 WHERE id = @RunId",
            new { item.RunId, now = database.NowMs }
        );
        if (PlaceIfDue(connection, item) is not { } place)
        {
            return false;
        }

        connection.Execute(
            "UPDATE work_items SET output = @Output WHERE run_id = @RunId AND stage = @Stage AND key = @Key",
            new WorkRow(item.RunId, item.Stage, item.Key, place.Position, place.Round, Checksum.Add(result.Output))
        );
        var added = connection.Execute(
            WorkRows.Insert,
            result.Next.Select(next => new WorkRow(item.RunId, item.Stage, next.Key, place.Position, next.Round, null))
        );
        connection.Execute(
            "INSERT INTO derived (run_id, batch, position, records) VALUES (@RunId, @Batch, @Position, @Blob)",
            derived
                .Read()
                .Select(batch => new
                {
                    item.RunId,
                    Batch = batch.Name,
                    place.Position,
                    batch.Blob,
                })
        );
        WorkRows.AddFindings(connection, item, place.Position, result.Findings);

        var following = connection.QuerySingleOrDefault<Place>(FirstPending, item);
        MoveOn(connection, item, following, added);
        transaction.Commit();
        return following != place || result.Next.Any(next => next.Round <= place.Round);
    }

    private static Place? PlaceIfDue(DbConnection connection, WorkItem item) =>
        connection.QuerySingleOrDefault<Place>(
            $"SELECT stage, position, round FROM work_items WHERE stage = @Stage AND key = @Key AND {IsDue}",
            item
        );

    private void MoveOn(DbConnection connection, WorkItem done, Place? following, int added)
    {
        if (following is null)
        {
            WorkRows.ListFindings(connection, done.RunId);
            ScopeCut.Apply(database, connection, done.RunId);
            connection.Execute("UPDATE runs SET state = 'assessing', stage = NULL WHERE id = @RunId", done);
        }
        else if (following.Stage == done.Stage)
        {
            connection.Execute(
                "UPDATE runs SET items = items + @added, items_done = items_done + 1 WHERE id = @RunId",
                new { done.RunId, added }
            );
        }
        else
        {
            connection.Execute(
                "UPDATE runs SET stage = @Stage, items = 1, items_done = 0 WHERE id = @RunId",
                new { done.RunId, following.Stage }
            );
        }
    }

    private sealed record Place(string Stage, long Position, long Round);
}
