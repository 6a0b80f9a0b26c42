using DbUp;
using DbUp.Builder;
using DbUp.Sqlite.Helpers;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace RiskPipeline.Storage.Databases;

internal sealed class SqliteDatabase(string path, TimeProvider clock, bool isReadOnly = false) : Database(clock)
{
    // There is one writer at a time, and it may be ranking a whole country.
    private const int WriterWaitS = 3600;

    // Linux's and macOS's EWOULDBLOCK, and Windows's ERROR_SHARING_VIOLATION.
    private static readonly int[] SharingViolations = [11, 35, unchecked((int)0x80070020)];

    // Reading a database in WAL mode needs a shared-memory file beside it, unless it is declared unchanging.
    private readonly string connectionString = new SqliteConnectionStringBuilder
    {
        DataSource = isReadOnly ? $"{new Uri(Path.GetFullPath(path)).AbsoluteUri}?immutable=1" : path,
        Mode = isReadOnly ? SqliteOpenMode.ReadOnly : SqliteOpenMode.ReadWriteCreate,
        DefaultTimeout = WriterWaitS,
    }.ToString();

    public override string Description => path;

    protected override string Dialect => "Sqlite";

    /// <summary>Whether an error says that the file's folder is read-only or its disk is full.</summary>
    public static bool IsUnwritable(Exception error) =>
        error
            is SqliteException
            {
                SqliteErrorCode: raw.SQLITE_READONLY or raw.SQLITE_IOERR or raw.SQLITE_FULL or raw.SQLITE_CANTOPEN
            };

    /// <summary>Whether the file holds the whole store, with nothing waiting in its log.</summary>
    public static bool IsSelfContained(string path) =>
        File.Exists(path) && new FileInfo($"{path}-wal") is not { Exists: true, Length: > 0 };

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

    // A transaction would keep every other writer waiting while the sources are read, so a file is locked instead.
    protected override RunLock? TryLockRun(long runId)
    {
        var lockPath = $"{Path.GetDirectoryName(Path.GetFullPath(path))}/.{Path.GetFileName(path)}-run-{runId}";
        try
        {
            var file = File.OpenHandle(
                lockPath,
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                FileOptions.DeleteOnClose
            );
            return new RunLock(this, runId, file);
        }
        catch (IOException error) when (SharingViolations.Contains(error.HResult))
        {
            return null;
        }
    }

    public override BulkWriter OpenBulk(DbConnection connection, string table, IReadOnlyList<string> columns) =>
        new SqliteInsert((SqliteConnection)connection, table, columns);

    // Closing the last connection folds the log into the file, which can then be copied alone.
    public override void Dispose()
    {
        using var connection = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(connection);
    }

    public override bool HasTable(DbConnection connection, string table) =>
        connection.ExecuteScalar<bool>($"SELECT count(*) FROM sqlite_master WHERE name = '{table}'");

    protected override void Upgrade(DbConnection connection, Action<UpgradeEngineBuilder> perform)
    {
        connection.Execute("PRAGMA page_size = 16384; PRAGMA journal_mode = WAL");
        using var transaction = connection.BeginTransaction();
        using var shared = new SharedConnection(connection);
        perform(DeployChanges.To.SqliteDatabase(shared).JournalToSqliteTable(Journal));
        transaction.Commit();
    }
}
