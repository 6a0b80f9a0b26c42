using RiskPipeline.Storage.Databases;
using RiskPipeline.Storage.Formats;

namespace RiskPipeline.Storage.Work;

/// <summary>
/// Values that runs share, each under a hash of all that it was made from, so that unchanged work is not done again. A
/// value is kept for as long as a run that used it is.
/// </summary>
public sealed class ContentStore
{
    private readonly Database database;

    internal ContentStore(Database database) => this.database = database;

    public RunContents Of(long runId) =>
        new(hash => TryUse(runId, hash), (hash, value) => Add(runId, hash, value), Find);

    /// <summary>Whether the value exists. If so, it is now kept for this run too.</summary>
    public bool TryUse(long runId, string hash)
    {
        using var connection = database.Connect();
        using var transaction = connection.BeginTransaction();
        database.HoldContents(connection, isExclusive: false);
        const string Count = "SELECT count(*) FROM contents WHERE hash = @hash AND checksum IS NOT NULL";
        if (connection.ExecuteScalar<long>(Count, new { hash }) == 0)
        {
            return false;
        }

        NoteUse(connection, runId, hash);
        transaction.Commit();
        return true;
    }

    /// <summary>Stores a value for a run. Where the hash is known already, the stored value stays.</summary>
    public void Add(long runId, string hash, byte[] value)
    {
        using var connection = database.Connect();
        using var transaction = connection.BeginTransaction();
        database.HoldContents(connection, isExclusive: false);
        connection.Execute(
            """
            INSERT INTO contents (hash, checksum, value) VALUES (@hash, @checksum, @value)
            ON CONFLICT (hash) DO UPDATE SET checksum = excluded.checksum, value = excluded.value
            WHERE contents.checksum IS NULL
            """,
            new
            {
                hash,
                checksum = Checksum.Of(value),
                value,
            }
        );
        NoteUse(connection, runId, hash);
        transaction.Commit();
    }

    /// <exception cref="InvalidDataException">It is damaged. It is removed, so the next run remakes it.</exception>
    public byte[]? Find(string hash)
    {
        using var connection = database.Connect();
        var (value, checksum) = connection.QuerySingleOrDefault<(byte[]?, long?)>(
            "SELECT value, checksum FROM contents WHERE hash = @hash",
            new { hash }
        );
        if (checksum is not null && checksum != Checksum.Of(value))
        {
            connection.Execute("DELETE FROM contents WHERE hash = @hash", new { hash });
            throw Checksum.Damage();
        }

        return value;
    }

    private static void NoteUse(DbConnection connection, long runId, string hash) =>
        connection.Execute(
            "INSERT INTO content_uses (hash, run_id) VALUES (@hash, @runId) ON CONFLICT DO NOTHING",
            new { hash, runId }
        );
}
