namespace RiskPipeline.Storage.Databases;

/// <summary>
/// The sole right to work on a run, and the transaction that stores the work. A process that dies loses both.
/// </summary>
internal sealed class RunLock : IDisposable
{
    private readonly Func<DbConnection>? connect;
    private readonly IDisposable holding;
    private DbConnection? connection;
    private DbTransaction? transaction;

    /// <summary>For a lock that a transaction holds.</summary>
    public RunLock(DbTransaction transaction, IDisposable heartbeat)
    {
        this.transaction = transaction;
        connection = transaction.Connection;
        holding = heartbeat;
    }

    /// <summary>For a lock outside the database. The transaction begins when it is first needed.</summary>
    public RunLock(Func<DbConnection> connect, IDisposable outsideLock)
    {
        this.connect = connect;
        holding = outsideLock;
    }

    public DbConnection Connection
    {
        get
        {
            connection ??= connect!();
            transaction ??= connection.BeginTransaction();
            return connection;
        }
    }

    public void Commit() => transaction?.Commit();

    // Closing the connection rolls back whatever was not committed. A second call does nothing.
    public void Dispose()
    {
        using (holding)
        {
            connection?.Dispose();
        }
    }
}
