using System.Data.Common;
using Dapper;
using DbUp;
using DbUp.Builder;
using DbUp.Sqlite.Helpers;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace RiskPipeline.Storage.Databases;

internal sealed class SqliteDatabase(string path) : Database
{
    // There is one writer at a time, and it may be ranking a whole country.
    private const int WriterWaitS = 3600;

    private readonly string connectionString = new SqliteConnectionStringBuilder
    {
        DataSource = path,
        DefaultTimeout = WriterWaitS,
    }.ToString();

    public override string Description => path;

    protected override string Dialect => "Sqlite";

    public override DbConnection Connect()
    {
        var connection = new SqliteConnection(connectionString);
        try
        {
            connection.Open();

            // SQLite's own wait polls within milliseconds, where the driver's sleeps for 150.
            raw.sqlite3_busy_timeout(connection.Handle, 1000);
            connection.Execute("PRAGMA synchronous = NORMAL");
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    // The transaction already holds the database's only write lock.
    public override bool TryLockRun(DbConnection connection, long runId) => true;

    public override BulkWriter OpenBulk(DbConnection connection, string table, IReadOnlyList<string> columns) =>
        new SqliteInsert((SqliteConnection)connection, table, columns);

    // Closing the last connection folds the log into the file, which can then be copied alone.
    public override void Dispose()
    {
        using var connection = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(connection);
    }

    protected override bool HasJournal(DbConnection connection) =>
        connection.ExecuteScalar<bool>($"SELECT count(*) FROM sqlite_master WHERE name = '{Journal}'");

    protected override void Upgrade(DbConnection connection, Action<UpgradeEngineBuilder> perform)
    {
        connection.Execute("PRAGMA page_size = 16384; PRAGMA journal_mode = WAL");
        using var transaction = connection.BeginTransaction();
        using var shared = new SharedConnection(connection);
        perform(DeployChanges.To.SqliteDatabase(shared).JournalToSqliteTable(Journal));
        transaction.Commit();
    }
}
