using System.Net.Sockets;
using DbUp.Builder;
using RiskPipeline.Model;

namespace RiskPipeline.Storage.Databases;

/// <summary>All that differs between SQLite and PostgreSQL. The queries elsewhere run on both.</summary>
internal abstract class Database(TimeProvider clock) : IDisposable
{
    /// <summary>For the few statements that copy or remove a whole run, which is slow on a slow disk.</summary>
    public const int LongCommandS = 3600;

    protected const string Journal = "schema_versions";

    static Database()
    {
        DefaultTypeMap.MatchNamesWithUnderscores = true;
        SqlMapper.AddTypeHandler(new StoredTime());
    }

    /// <summary>The time as it is stored: see <see cref="StoredTime"/>.</summary>
    public long NowMs => clock.GetUtcNow().ToUnixTimeMilliseconds();

    /// <summary>Where it is, without any secret.</summary>
    public abstract string Description { get; }

    /// <summary>How often the holder of a run's lock shows that it is alive.</summary>
    public TimeSpan HeartbeatInterval { get; set; } = TimeSpan.FromSeconds(10);

    /// <summary>The folder of this database's migrations.</summary>
    protected abstract string Dialect { get; }

    /// <summary>A full disk is no outage, since it does not mend by waiting.</summary>
    public static bool IsOutage(Exception error) =>
        error
            is DbException { IsTransient: true, SqlState: not Npgsql.PostgresErrorCodes.DiskFull }
                or SocketException
                or TimeoutException;

    /// <summary>An open connection.</summary>
    public abstract DbConnection Connect();

    /// <summary>Outside any transaction, as are the next two.</summary>
    public int Execute(string sql, object? parameters = null)
    {
        using var connection = Connect();
        return connection.Execute(sql, parameters);
    }

    public T? Scalar<T>(string sql, object? parameters = null)
    {
        using var connection = Connect();
        return connection.ExecuteScalar<T>(sql, parameters);
    }

    public List<T> Query<T>(string sql, object? parameters = null)
    {
        using var connection = Connect();
        return connection.Query<T>(sql, parameters).AsList();
    }

    /// <summary>Null where another process holds the run, or the run has no work left in that state.</summary>
    public RunLock? TryLockRunIn(long runId, RunState state)
    {
        const string State = "SELECT state FROM runs WHERE id = @runId AND (files_due OR state <> 'complete')";
        var held = TryLockRun(runId);
        var isInState = false;
        try
        {
            isInState = held is not null && Scalar<string>(State, new { runId }) == state.Word();
            return isInState ? held : null;
        }
        finally
        {
            if (!isInState)
            {
                held?.Dispose();
            }
        }
    }

    /// <summary>
    /// Ends the sessions of workers that hold a run and have given no sign of life for this long, so that they can
    /// never commit. Returns the runs whose locks that freed.
    /// </summary>
    public virtual IReadOnlyList<long> EvictSilentWorkers(TimeSpan silence) => [];

    public virtual void NotePresent(IEnumerable<string> kinds, TimeSpan lasting)
    {
        // Nothing to do where one process does all the work.
    }

    /// <summary>Whether no worker of this kind has been noted lately.</summary>
    public virtual bool Lacks(string kind) => false;

    /// <summary>Within a transaction, lifts the limits that the server or the role sets on its statements.</summary>
    public virtual void LiftTimeouts(DbConnection connection)
    {
        // Nothing to do where there is no server.
    }

    /// <summary>
    /// Within a transaction, waits until no other one is completing a run, and keeps the rest waiting until it ends.
    /// </summary>
    public virtual void TakeTurnToComplete(DbConnection connection)
    {
        // Nothing to do where there is one writer at a time.
    }

    /// <summary>
    /// Within a transaction, keeps retention from removing a content or a result just as a run takes it into use.
    /// </summary>
    public virtual void HoldContents(DbConnection connection, bool isExclusive)
    {
        // Nothing to do where there is one writer at a time.
    }

    /// <summary>Within a transaction, waits until no other one is changing the schema.</summary>
    public virtual void TakeTurnToAlter(DbConnection connection)
    {
        // Nothing to do where there is one writer at a time.
    }

    public abstract BulkWriter OpenBulk(DbConnection connection, string table, IReadOnlyList<string> columns);

    public abstract void Dispose();

    /// <summary>Brings the schema up to date. Safe when several processes do it at once.</summary>
    /// <exception cref="UnusableInputException">A newer version has written the store.</exception>
    public void Migrate()
    {
        var assembly = typeof(Database).Assembly;
        var prefix = $"{assembly.GetName().Name}.Schema.{Dialect}.";
        var known = assembly
            .GetManifestResourceNames()
            .Where(name => name.StartsWith(prefix, StringComparison.Ordinal))
            .ToHashSet();
        using var connection = Connect();
        var applied = HasTable(connection, Journal)
            ? connection.Query<string>($"SELECT scriptname FROM {Journal}").ToHashSet()
            : [];
        if (!applied.IsSubsetOf(known))
        {
            throw new UnusableInputException(
                $"The store at {Description} was written by a newer version of {Product.Name}. Upgrade to open it."
            );
        }

        if (applied.Count < known.Count)
        {
            Upgrade(connection, builder =>
            {
                var result = builder
                    .WithScriptsEmbeddedInAssembly(assembly, known.Contains)
                    .WithVariablesDisabled()
                    .WithExecutionTimeout(TimeSpan.FromSeconds(LongCommandS))
                    .LogToNowhere()
                    .Build()
                    .PerformUpgrade();
                if (!result.Successful)
                {
                    System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(result.Error);
                }
            });
        }
    }

    public abstract bool HasTable(DbConnection connection, string table);

    /// <param name="table">A table or view of the schema, and never a user's text.</param>
    public static IReadOnlyList<string> ColumnsOf(DbConnection connection, string table)
    {
        using var reader = connection.ExecuteReader($"SELECT * FROM {table} LIMIT 0");
        return [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)];
    }

    /// <summary>Takes the right to work on a run. Null where another process has it.</summary>
    protected abstract RunLock? TryLockRun(long runId);

    /// <summary>Runs the migrations in one transaction, while no other process can.</summary>
    protected abstract void Upgrade(DbConnection connection, Action<UpgradeEngineBuilder> perform);
}

/// <summary>
/// Writes many rows by the database's fastest route. Each row gives every column in order, and each value in its
/// column's type.
/// </summary>
public abstract class BulkWriter : IDisposable
{
    public abstract void Write(long? value);

    public abstract void Write(double? value);

    public abstract void Write(string? value);

    public abstract void Write(byte[]? value);

    /// <summary>Without this call, nothing may have been written.</summary>
    public abstract void Complete();

    public abstract void Dispose();
}
