namespace RiskPipeline.Storage.Databases;

/// <summary>
/// The sole right to work on a run, and the transaction that stores the work. A process that dies loses both.
/// </summary>
/// <param name="holding">The lock itself where it lies outside the database, and otherwise its heartbeat.</param>
/// <param name="begun">The transaction that holds the lock. Without one, it begins when it is first needed.</param>
internal sealed class RunLock(Database database, long runId, IDisposable holding, DbTransaction? begun = null)
    : IDisposable
{
    private DbConnection? connection = begun?.Connection;
    private DbTransaction? transaction = begun;

    public Database Database => database;

    public long RunId => runId;

    public DbConnection Connection
    {
        get
        {
            connection ??= database.Connect();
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
