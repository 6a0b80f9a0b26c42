using System.Data.Common;
using Dapper;
using RiskPipeline.Storage.Databases;

namespace RiskPipeline.Storage.Work;

/// <summary>
/// Values that runs share, each under a hash of all that it was made from, so that unchanged work is not done again. A
/// value is kept for as long as a run that used it is.
/// </summary>
public sealed class ContentStore
{
    private readonly Database database;

    internal ContentStore(Database database) => this.database = database;

    /// <summary>Whether the value exists. If so, it is now kept for this run too.</summary>
    public bool TryUse(long runId, string hash)
    {
        using var connection = database.Connect();
        using var transaction = connection.BeginTransaction();
        database.HoldContents(connection, isExclusive: false);
        if (connection.ExecuteScalar<long>("SELECT count(*) FROM contents WHERE hash = @hash", new { hash }) == 0)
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
            "INSERT INTO contents (hash, value) VALUES (@hash, @value) ON CONFLICT DO NOTHING",
            new { hash, value }
        );
        NoteUse(connection, runId, hash);
        transaction.Commit();
    }

    public byte[]? Find(string hash)
    {
        using var connection = database.Connect();
        return connection.ExecuteScalar<byte[]?>("SELECT value FROM contents WHERE hash = @hash", new { hash });
    }

    private static void NoteUse(DbConnection connection, long runId, string hash) =>
        connection.Execute(
            "INSERT INTO content_uses (hash, run_id) VALUES (@hash, @runId) ON CONFLICT DO NOTHING",
            new { hash, runId }
        );
}
