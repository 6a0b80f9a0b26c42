using RiskPipeline.Model;
using RiskPipeline.Storage.Databases;
using RiskPipeline.Storage.Lists;
using RiskPipeline.Storage.Results;
using RiskPipeline.Storage.Runs;
using RiskPipeline.Storage.Snapshots;
using RiskPipeline.Storage.Storms;
using RiskPipeline.Storage.Work;

namespace RiskPipeline.Storage;

/// <summary>
/// The runs and all that belongs to them, in SQLite or PostgreSQL. Safe to share between threads. Calls block:
/// SQLite has no other mode, and the callers are a few threads that compute between calls.
/// </summary>
public sealed class Store : IDisposable
{
    private readonly Database database;

    private Store(Database database)
    {
        this.database = database;
        Runs = new RunLedger(database);
        Upkeep = new RunUpkeep(database, () => UnusedResults.Free(database));
        Snapshots = new SnapshotStore(database);
        Work = new WorkStore(database);
        Contents = new ContentStore(database);
        Results = new ResultStore(database, Runs, Snapshots);
        Lists = new ListStore(database);
        Queries = new ListQueries(database);
        Storms = new StormStore(database);
    }

    /// <summary>Where it is, without any secret.</summary>
    public string Description => database.Description;

    /// <summary>Whether it is on a server, where others rely on its current list.</summary>
    public bool IsShared => database is PostgresDatabase;

    public RunLedger Runs { get; }

    public RunUpkeep Upkeep { get; }

    public SnapshotStore Snapshots { get; }

    public WorkStore Work { get; }

    public ContentStore Contents { get; }

    public ResultStore Results { get; }

    public ListStore Lists { get; }

    public ListQueries Queries { get; }

    public StormStore Storms { get; }

    /// <summary>Whether the address names a SQLite file.</summary>
    public static bool IsFile(string address) => !PostgresAddress.IsServer(address);

    /// <summary>Opens the store, creating or migrating it where needed.</summary>
    public static Store Open(string address, TimeProvider? clock = null)
    {
        clock ??= TimeProvider.System;
        if (!IsFile(address))
        {
            var server = PostgresAddress.Parse(address);
            PostgresAddress.RequireCertificateFiles(server);
            return Open(new PostgresDatabase(server, clock));
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(address))!);
        return Open(new SqliteDatabase(address, clock));
    }

    /// <summary>The same, but a SQLite file on a read-only or full volume is opened for reading alone.</summary>
    public static Store OpenToRead(string address)
    {
        try
        {
            return Open(address);
        }
        catch (UnusableInputException error)
            when (SqliteDatabase.IsUnwritable(error.GetBaseException()) && SqliteDatabase.IsSelfContained(address))
        {
            return Open(new SqliteDatabase(address, TimeProvider.System, isReadOnly: true));
        }
    }

    /// <summary>
    /// Whether an error says that the database cannot be reached just now. A full disk does not mend by waiting.
    /// </summary>
    public static bool IsOutage(Exception error) => Database.IsOutage(error);

    /// <summary>Throws unless the database answers.</summary>
    public void Ping() => database.Execute("SELECT 1");

    public void Dispose() => database.Dispose();

    private static Store Open(Database database)
    {
        try
        {
            database.Migrate();
            return new Store(database);
        }
        catch (Exception error)
        {
            database.Dispose();
            if (WhyUnusable(error) is { } cause)
            {
                throw new UnusableInputException(
                    $"The store at {database.Description} cannot be opened: {cause}",
                    error
                );
            }

            throw;
        }
    }

    /// <summary>Null where waiting may mend it, or the error explains itself.</summary>
    private static string? WhyUnusable(Exception error)
    {
        if (error is not DbException)
        {
            return null;
        }

        if (SqliteDatabase.IsUnwritable(error))
        {
            return $"{error.Message} Its folder may be read-only, or its disk full.";
        }

        if (IsOutage(error))
        {
            return null;
        }

        // The driver calls every TLS failure a failed handshake.
        var inner = error.GetBaseException();
        return inner == error ? error.Message : $"{error.Message}: {inner.Message}";
    }
}
