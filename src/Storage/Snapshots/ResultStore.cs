using System.Buffers;
using Dapper;
using RiskPipeline.Model.Results;
using RiskPipeline.Storage.Databases;
using RiskPipeline.Storage.Formats;
using RiskPipeline.Storage.Formats.Format2;
using RiskPipeline.Storage.Runs;
using RiskPipeline.Storage.Sorting;
using RiskPipeline.Storage.Streams;

namespace RiskPipeline.Storage.Snapshots;

/// <summary>Each batch's assessments, in the batch's order and each after the key that ranks it.</summary>
public sealed class ResultStore
{
    // A batch is megabytes, which would otherwise be grown anew on the large object heap each time.
    [ThreadStatic]
    private static ArrayBufferWriter<byte>? threadFrames;

    private readonly Database database;
    private readonly TimeProvider clock;

    internal ResultStore(Database database, TimeProvider clock)
    {
        this.database = database;
        this.clock = clock;
    }

    /// <summary>Whether the batch is still to be assessed, in a run that is being assessed.</summary>
    public bool IsPending(long runId, int batch) => Pending(runId, "AND batch = @batch", batch).Count > 0;

    /// <summary>
    /// Stores a batch's assessments and marks it done, unless that has happened before or the run has ended.
    /// True where it was the run's last batch.
    /// </summary>
    public bool Save(long runId, int batch, IEnumerable<Assessment> assessments, RankBy rankBy)
    {
        var (blob, count) = Encode(assessments, rankBy, InBase(runId, batch), IsLarge(runId));
        using var connection = database.Connect();
        using var transaction = connection.BeginTransaction();

        // The run's row is locked from here on, so two deliveries of one batch take turns, and the second finds the
        // mark.
        var parameters = new
        {
            runId,
            batch,
            count,
            now = clock.NowMs(),
        };
        var left = connection.ExecuteScalar<long?>(
            """
            UPDATE runs SET culverts_assessed = culverts_assessed + @count, moved_at = @now, nudges = 0
            WHERE id = @runId AND state = 'assessing' RETURNING culverts - culverts_assessed
            """,
            parameters
        );
        if (
            left is null
            || connection.ExecuteScalar<long>(
                "SELECT count(*) FROM results WHERE run_id = @runId AND batch = @batch",
                parameters
            ) > 0
        )
        {
            return false;
        }

        using (var row = database.OpenBulk(connection, "results", ["run_id", "batch", "assessments"]))
        {
            row.Write(runId);
            row.Write((long)batch);
            row.Write(blob);
            row.Complete();
        }

        if (left == 0)
        {
            connection.Execute("UPDATE runs SET state = 'ranking', assessed_at = @now WHERE id = @runId", parameters);
        }

        transaction.Commit();
        return left == 0;
    }

    /// <summary>Every assessment, in id order.</summary>
    public IEnumerable<Assessment> Read(long runId) =>
        Batches(runId).SelectMany(batch => Items(runId, batch)).Select(item => StoredResults.Read(item.Value));

    /// <summary>Those of the culverts that the run has, reading only the batches that hold them.</summary>
    public Dictionary<string, Assessment> Find(long runId, IEnumerable<string> ids)
    {
        var found = new Dictionary<string, Assessment>();
        foreach (var (batch, wanted) in new SnapshotStore(database, clock).Locate(runId, ids))
        {
            // A rank key ends in its id, which spares decoding the rest of a batch for one culvert.
            var endings = wanted.Count > 32 ? null : wanted.Select(System.Text.Encoding.UTF8.GetBytes).ToList();
            foreach (
                var item in Items(runId, batch).Where(item => endings?.Exists(id => item.Key.Span.EndsWith(id)) ?? true)
            )
            {
                if (StoredResults.Read(item.Value) is var assessment && wanted.Contains(assessment.Site.Id))
                {
                    found.Add(assessment.Site.Id, assessment);
                }
            }
        }

        return found;
    }

    /// <summary>Sorts a run's assessments into rank order, in bounded memory.</summary>
    public RankedResults Rank(long runId, CancellationToken cancellation)
    {
        var sorter = new ExternalSorter();
        try
        {
            foreach (
                var item in ReadAhead
                    .Of(Batches(runId).Select(batch => Items(runId, batch)), itemsPerChunk: 1)
                    .SelectMany(items => items)
            )
            {
                cancellation.ThrowIfCancellationRequested();
                sorter.Add(item.Key.Span, item.Value.Span);
            }

            return new RankedResults(sorter);
        }
        catch
        {
            sorter.Dispose();
            throw;
        }
    }

    public IReadOnlyList<int> PendingBatches(long runId) => Pending(runId, "ORDER BY batch", 0);

    private static (byte[] Blob, int Count) Encode(
        IEnumerable<Assessment> assessments,
        RankBy rankBy,
        ResultBatches.SharedResults inBase,
        bool rounds
    )
    {
        var frames = threadFrames ??= new();
        frames.ResetWrittenCount();
        var key = new ArrayBufferWriter<byte>();
        var value = new ValueWriter { Rounds = rounds };
        var count = 0;
        foreach (var assessment in assessments)
        {
            value.Clear();
            StoredResults.Write(assessment, value);

            key.ResetWrittenCount();
            RankKey.Write(rounds ? WithStoredLoss(assessment) : assessment, rankBy, key);
            inBase.Append(frames, key.WrittenSpan, value.Written.Span);
            count++;
        }

        return (Frames.Pack(frames), count);
    }

    /// <summary>
    /// Rounding keeps figures in their order, but not their sums. The list must follow the loss that it shows.
    /// </summary>
    private static Assessment WithStoredLoss(Assessment assessment)
    {
        if (assessment.Full is not { Loss: { Scenarios: [var today, ..] } loss } full)
        {
            return assessment;
        }

        var stored = today with { Owner = ValueWriter.Rounded(today.Owner), Users = ValueWriter.Rounded(today.Users) };
        return assessment with { Full = full with { Loss = loss with { Scenarios = [stored] } } };
    }

    private List<int> Pending(long runId, string clause, int batch)
    {
        using var connection = database.Connect();
        return
        [
            .. connection.Query<int>(
                $"""
                SELECT batch FROM batches
                WHERE run_id = @runId AND (SELECT state FROM runs WHERE id = @runId) = 'assessing'
                  AND NOT EXISTS (SELECT 1 FROM results WHERE results.run_id = @runId AND results.batch = batches.batch) {clause}
                """,
                new { runId, batch }
            ),
        ];
    }

    private List<int> Batches(long runId)
    {
        using var connection = database.Connect();
        return
        [
            .. connection.Query<int>("SELECT batch FROM batches WHERE run_id = @runId ORDER BY batch", new { runId }),
        ];
    }

    private IEnumerable<SortedItem> Items(long runId, int batch)
    {
        using var connection = database.Connect();
        return ResultBatches.Read(connection, runId, batch);
    }

    private bool IsLarge(long runId)
    {
        using var connection = database.Connect();
        return RunBases.IsLarge(connection, runId);
    }

    private ResultBatches.SharedResults InBase(long runId, int batch)
    {
        var baseId = RunBases.Choose(database, runId);
        using var connection = database.Connect();
        return ResultBatches.InBase(connection, runId, batch, baseId);
    }
}

/// <summary>A run's assessments in rank order. Any number of threads may each read them through.</summary>
public sealed class RankedResults : IDisposable
{
    private readonly ExternalSorter sorter;

    // Sorted once, since sorting again would move the items under a thread that is reading them.
    private readonly IEnumerable<SortedItem> items;

    internal RankedResults(ExternalSorter sorter)
    {
        this.sorter = sorter;
        items = sorter.Sorted();
        Assessments = items.Select(item => StoredResults.Read(item.Value));
    }

    public long Count => sorter.Count;

    public IEnumerable<Assessment> Assessments { get; }

    /// <summary>Those at some ranks, from 1. The others are not decoded.</summary>
    public IEnumerable<(int Rank, Assessment Culvert)> At(IReadOnlySet<int> ranks) =>
        from item in items.Index()
        where ranks.Contains(item.Index + 1)
        select (item.Index + 1, StoredResults.Read(item.Item.Value));

    public void Dispose() => sorter.Dispose();
}
