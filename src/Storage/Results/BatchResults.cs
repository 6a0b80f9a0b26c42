using System.Buffers;
using System.Runtime.InteropServices;
using RiskPipeline.Storage.Databases;
using RiskPipeline.Storage.Formats;
using RiskPipeline.Storage.Lists;
using RiskPipeline.Storage.Snapshots;

namespace RiskPipeline.Storage.Results;

/// <summary>Finds a stored result for each culvert of one batch, and stores those that are new as one pack.</summary>
internal sealed class BatchResults(Database database, ResultRecipe recipe)
{
    // No result has this id, since packs are numbered from 1.
    private const long Lacking = 0;

    private readonly List<long> results = [];
    private readonly HashSet<long> reused = [];
    private readonly List<(int Index, string Culvert, UInt128 Key)> computed = [];
    private readonly List<byte[]> chunks = [];
    private readonly PackRows rows = new(database, recipe.Layout);
    private readonly ArrayBufferWriter<byte> chunk = new();
    private readonly ArrayBufferWriter<byte> rankKey = new();
    private readonly ByteWriter value = new();
    private readonly List<ListCell> cells = [];

    /// <param name="read">Gives the batch's records, in id order. Reading twice costs less than keeping them.</param>
    public void Provide(Func<RecordFilter?, IEnumerable<CulvertRecord>> read, CancellationToken cancellation)
    {
        var hasher = new ResultKeys();
        var culverts = read(null).Select(record => (record.Id, Key: hasher.OfRecord(recipe.OnTheDay(record)))).ToList();
        var stored = Stored(culverts[0].Id, culverts[^1].Id, [.. culverts.Select(culvert => culvert.Key)]);
        results.AddRange(culverts.Select(culvert => stored.GetValueOrDefault(culvert.Key)));
        reused.UnionWith(stored.Values);
        var lacking = Enumerable.Range(0, results.Count).Where(index => results[index] == Lacking).ToList();
        foreach (
            var (index, record) in lacking.Count == 0
                ? []
                : lacking.Zip(read((index, _, _) => results[index] == Lacking))
        )
        {
            cancellation.ThrowIfCancellationRequested();
            Add(index, recipe.Assess(record), culverts[index].Key);
        }

        CloseChunk();
    }

    /// <summary>Marks the batch done, unless it is so or the run has ended. True where it was the last.</summary>
    public bool Save(long runId, int batch)
    {
        using var connection = database.Connect();
        using var transaction = connection.BeginTransaction();
        WritePack(connection);

        // The run's row is locked from here on, so two deliveries of one batch take turns, and the second finds the
        // mark.
        var parameters = new
        {
            runId,
            batch,
            results.Count,
            blob = ResultSet.Pack(results),
            now = database.NowMs,
        };
        var left = connection.ExecuteScalar<long?>(
            """
            UPDATE runs SET culverts_assessed = culverts_assessed + @Count, moved_at = @now, nudges = 0
            WHERE id = @runId AND state = 'assessing' RETURNING culverts - culverts_assessed
            """,
            parameters
        );
        const string Mark =
            "INSERT INTO results (run_id, batch, assessments) VALUES (@runId, @batch, @blob) ON CONFLICT (run_id, batch) DO NOTHING";
        if (left is null || connection.Execute(Mark, parameters) == 0)
        {
            return false;
        }

        HoldReused(connection);
        if (left == 0)
        {
            connection.Execute("UPDATE runs SET state = 'ranking', assessed_at = @now WHERE id = @runId", parameters);
        }

        transaction.Commit();
        return left == 0;
    }

    /// <summary>Each result of some packs that can be used again. What is damaged is computed anew.</summary>
    private static IEnumerable<(long Result, UInt128 Key)> KeysIn(
        DbConnection connection,
        string packs,
        object? parameters
    ) =>
        connection
            .Query<(long Id, byte[] Keys)>($"SELECT id, keys FROM packs WHERE {packs}", parameters, buffered: false)
            .SelectMany(pack =>
                PackKeys.Unpack(pack.Keys).Select((key, position) => (ResultId.Of(pack.Id, position), key))
            );

    /// <summary>A key holds the culvert's id, so only the packs that span these ids can have it.</summary>
    private Dictionary<UInt128, long> Stored(string first, string last, HashSet<UInt128> wanted)
    {
        const string Spanning = "method = @MethodKey AND last_culvert >= @first AND first_culvert <= @last";
        using var connection = database.Connect();
        var found = KeysIn(
                connection,
                Spanning,
                new
                {
                    recipe.MethodKey,
                    first,
                    last,
                }
            )
            .Where(stored => wanted.Contains(stored.Key))
            .ToList();
        var intact = Chunks
            .Load(connection, found.Select(stored => Chunks.Of(stored.Result)).ToHashSet())
            .Where(loaded => Checksum.IsIntact(loaded.Blob))
            .Select(loaded => loaded.Id)
            .ToHashSet();

        // Where two runs computed the same at once, all later ones agree on the first.
        return found
            .Where(stored => intact.Contains(Chunks.Of(stored.Result)))
            .AggregateBy(stored => stored.Key, long.MaxValue, (least, stored) => Math.Min(least, stored.Result))
            .ToDictionary();
    }

    private void Add(int index, Assessment assessment, UInt128 key)
    {
        // The order and the rows follow the figures as they are stored, which are those that every file shows.
        value.Clear();
        var stored = StoredResults.Write(assessment, value);
        rankKey.ResetWrittenCount();
        RankKey.Write(stored, recipe.Inputs.Method.RankBy, rankKey);
        Frames.Append(chunk, rankKey.WrittenSpan);
        Frames.Append(chunk, value.Written);
        cells.Clear();
        recipe.Render(stored, cells);
        rows.Add(CollectionsMarshal.AsSpan(cells));

        // A computation that failed is tried again by the next run.
        computed.Add((index, stored.Site.Id, stored.Error is null ? key : PackKeys.Unmatched));
        if (computed.Count % Chunks.Size == 0)
        {
            CloseChunk();
        }
    }

    private void CloseChunk()
    {
        if (chunk.WrittenCount > 0)
        {
            chunks.Add(Frames.Pack(chunk));
            chunk.ResetWrittenCount();
        }
    }

    private void WritePack(DbConnection connection)
    {
        if (computed.Count == 0)
        {
            return;
        }

        var pack = connection.ExecuteScalar<long>(
            """
            INSERT INTO packs (method, first_culvert, last_culvert, kept, keys)
            VALUES (@MethodKey, @first, @last, @Count, @keys) RETURNING id
            """,
            new
            {
                recipe.MethodKey,
                first = computed[0].Culvert,
                last = computed[^1].Culvert,
                computed.Count,
                keys = PackKeys.Pack([.. computed.Select(result => result.Key)]),
            }
        );
        foreach (var (position, result) in computed.Index())
        {
            results[result.Index] = ResultId.Of(pack, position);
        }

        using (var bulk = database.OpenBulk(connection, "chunks", ["id", "results"]))
        {
            foreach (var (number, blob) in chunks.Index())
            {
                bulk.Write(Chunks.Of(ResultId.Of(pack, 0)) + number);
                bulk.Write(blob);
            }

            bulk.Complete();
        }

        rows.Write(connection, pack);
    }

    /// <summary>Keeps retention away until the commit, and sees that it has not come in between.</summary>
    private void HoldReused(DbConnection connection)
    {
        database.HoldContents(connection, isExclusive: false);
        if (reused.Count == 0)
        {
            return;
        }

        var packs = $"id IN ({string.Join(',', reused.Select(ResultId.PackOf).Distinct())})";
        if (
            KeysIn(connection, packs, null).Count(kept => kept.Key != PackKeys.Freed && reused.Contains(kept.Result))
            < reused.Count
        )
        {
            throw new InvalidOperationException("Retention has just freed some results that the batch was to use.");
        }
    }
}
