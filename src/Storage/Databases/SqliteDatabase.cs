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

    private readonly string connectionString = new SqliteConnectionStringBuilder { DataSource = path, DefaultTimeout = WriterWaitS }.ToString();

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
        new PreparedInsert(((SqliteConnection)connection).Handle!, table, columns);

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

    /// <summary>One statement, bound through the native interface: ADO.NET parameters would box and look up every value.</summary>
    private sealed class PreparedInsert : BulkWriter
    {
        private readonly sqlite3 database;
        private readonly sqlite3_stmt statement;
        private readonly int columnCount;
        private int bound;

        public PreparedInsert(sqlite3 database, string table, IReadOnlyList<string> columns)
        {
            (this.database, columnCount) = (database, columns.Count);
            var sql = $"INSERT INTO {table} ({string.Join(", ", columns)}) VALUES ({string.Join(", ", columns.Select(_ => '?'))})";
            SqliteException.ThrowExceptionForRC(raw.sqlite3_prepare_v2(database, sql, out statement), database);
        }

        // A parameter that is left unbound is null.
        public override void Write(long? value) => Next(value is { } whole ? raw.sqlite3_bind_int64(statement, bound + 1, whole) : raw.SQLITE_OK);

        public override void Write(double? value) => Next(value is { } number ? raw.sqlite3_bind_double(statement, bound + 1, number) : raw.SQLITE_OK);

        public override void Write(string? value) => Next(value is null ? raw.SQLITE_OK : raw.sqlite3_bind_text(statement, bound + 1, value));

        public override void Write(byte[] value) => Next(raw.sqlite3_bind_blob(statement, bound + 1, value));

        public override void Complete()
        {
        }

        protected override void Release() => statement.Dispose();

        private void Next(int result)
        {
            SqliteException.ThrowExceptionForRC(result, database);
            if (++bound == columnCount)
            {
                bound = 0;
                SqliteException.ThrowExceptionForRC(raw.sqlite3_step(statement), database);
                raw.sqlite3_reset(statement);
                raw.sqlite3_clear_bindings(statement);
            }
        }
    }
}
