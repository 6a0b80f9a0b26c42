using System.Data.Common;
using System.Net.Sockets;
using Dapper;
using RiskPipeline.Contracts;
using RiskPipeline.Storage.Databases;
using RiskPipeline.Storage.Lists;
using RiskPipeline.Storage.Runs;
using RiskPipeline.Storage.Snapshots;
using RiskPipeline.Storage.Work;

namespace RiskPipeline.Storage;

/// <summary>
/// The runs and all that belongs to them, in SQLite or PostgreSQL. Safe to share between threads. Calls block:
/// SQLite has no other mode, and the callers are a few threads that compute between calls.
/// </summary>
public sealed class Store : IDisposable
{
    private readonly Database database;

    private Store(Database database, TimeProvider clock)
    {
        this.database = database;
        Runs = new RunLedger(database, clock);
        Upkeep = new RunUpkeep(database, clock);
        Snapshots = new SnapshotStore(database, clock);
        Work = new WorkStore(database, clock);
        Contents = new ContentStore(database);
        Results = new ResultStore(database, clock);
        Lists = new ListStore(database, clock);
        Queries = new ListQueries(database);
    }

    /// <summary>Where it is, without any secret.</summary>
    public string Description => database.Description;

    public RunLedger Runs { get; }

    public RunUpkeep Upkeep { get; }

    public SnapshotStore Snapshots { get; }

    public WorkStore Work { get; }

    public ContentStore Contents { get; }

    public ResultStore Results { get; }

    public ListStore Lists { get; }

    public ListQueries Queries { get; }

    /// <summary>Whether the address names a SQLite file.</summary>
    public static bool IsFile(string address) => !PostgresAddress.IsServer(address);

    /// <summary>Opens the store, creating or migrating it where needed.</summary>
    public static Store Open(string address, TimeProvider? clock = null)
    {
        if (IsFile(address))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(address))!);
        }

        Database database = IsFile(address)
            ? new SqliteDatabase(address)
            : new PostgresDatabase(PostgresAddress.Parse(address));
        try
        {
            database.Migrate();
            return new Store(database, clock ?? TimeProvider.System);
        }
        catch (Exception error)
        {
            database.Dispose();
            if (error is DbException && !IsOutage(error))
            {
                throw new UnusableInputException(
                    $"The store at {database.Description} cannot be opened: {error.Message}",
                    error
                );
            }

            throw;
        }
    }

    /// <summary>
    /// Whether an error says that the database cannot be reached just now. A full disk does not mend by waiting.
    /// </summary>
    public static bool IsOutage(Exception error) =>
        error
            is DbException { IsTransient: true, SqlState: not Npgsql.PostgresErrorCodes.DiskFull }
                or SocketException
                or TimeoutException;

    /// <summary>Throws unless the database answers.</summary>
    public void Ping()
    {
        using var connection = database.Connect();
        connection.Execute("SELECT 1");
    }

    public void Dispose() => database.Dispose();
}
