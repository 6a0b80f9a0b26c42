using System.Buffers;
using RiskPipeline.Storage.Databases;
using RiskPipeline.Storage.Formats;
using RiskPipeline.Storage.Lists;

namespace RiskPipeline.Storage.Results;

/// <summary>Frees the results that no run uses. The others keep their ids.</summary>
internal static class UnusedResults
{
    public static void Free(Database database)
    {
        using var connection = database.Connect();
        using var transaction = connection.BeginTransaction();
        database.LiftTimeouts(connection);
        database.HoldContents(connection, isExclusive: true);
        var used = ResultSet.UsedBy(connection, runId: null);
        foreach (var (pack, kept) in connection.Query<(long, int)>("SELECT id, kept FROM packs"))
        {
            var count = used.CountIn(pack);
            if (count == 0)
            {
                Remove(database, connection, pack);
            }
            else if (count < kept)
            {
                Thin(database, connection, pack, used);
            }
        }

        transaction.Commit();
    }

    private static void Remove(Database database, DbConnection connection, long pack)
    {
        PackRows.Remove(database, connection, pack, results: null);
        connection.Execute(
            "DELETE FROM packs WHERE id = @pack; DELETE FROM chunks WHERE id >= @first AND id < @next",
            new
            {
                pack,
                first = Chunks.Of(ResultId.Of(pack, 0)),
                next = Chunks.Of(ResultId.Of(pack + 1, 0)),
            }
        );
    }

    private static void Thin(Database database, DbConnection connection, long pack, ResultSet used)
    {
        var keys = PackKeys.Unpack(
            connection.QuerySingle<byte[]>("SELECT keys FROM packs WHERE id = @pack", new { pack })
        );
        var unused = Enumerable
            .Range(0, keys.Length)
            .Where(position => keys[position] != PackKeys.Freed)
            .Select(position => ResultId.Of(pack, position))
            .Where(result => !used.Contains(result))
            .ToList();
        if (unused.Count == 0)
        {
            return;
        }

        unused.ForEach(result => keys[ResultId.PositionOf(result)] = PackKeys.Freed);
        connection.Execute(
            "UPDATE packs SET kept = kept - @Count, keys = @blob WHERE id = @pack",
            new
            {
                pack,
                unused.Count,
                blob = PackKeys.Pack(keys),
            }
        );
        PackRows.Remove(database, connection, pack, unused);
        var byChunk = unused.ToLookup(Chunks.Of, Chunks.PositionOf);
        var chunks = Chunks.Load(connection, [.. byChunk.Select(chunk => chunk.Key)]).ToList();
        foreach (var (id, blob) in chunks.Where(chunk => Checksum.IsIntact(chunk.Blob)))
        {
            connection.Execute(
                "UPDATE chunks SET results = @left WHERE id = @id",
                new { id, left = Without(blob, [.. byChunk[id]]) }
            );
        }
    }

    private static byte[] Without(byte[] chunk, HashSet<int> positions)
    {
        var left = new ArrayBufferWriter<byte>(2 * chunk.Length);
        foreach (var (index, frame) in Frames.Unpack(chunk).Index())
        {
            Frames.Append(left, positions.Contains(index / 2) ? [] : frame.Span);
        }

        return Frames.Pack(left);
    }
}
