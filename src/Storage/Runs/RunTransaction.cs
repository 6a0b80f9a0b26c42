using System.Data.Common;
using Dapper;
using RiskPipeline.Contracts.Runs;
using RiskPipeline.Storage.Databases;

namespace RiskPipeline.Storage.Runs;

/// <summary>
/// The sole right to carry a run through one stage. All that the stage writes commits together,
/// and a process that dies loses both its writes and the right, so there is no lease to expire.
/// </summary>
internal sealed class RunTransaction : IDisposable
{
    private readonly DbTransaction transaction;

    private RunTransaction(DbConnection connection)
    {
        Connection = connection;
        transaction = connection.BeginTransaction();
    }

    public DbConnection Connection { get; }

    /// <summary>Null where another process holds the run, or the run is not in that state.</summary>
    public static RunTransaction? TryBegin(Database database, long runId, RunState state)
    {
        var connection = database.Connect();
        var isHeld = false;
        try
        {
            var held = new RunTransaction(connection);
            isHeld =
                database.TryLockRun(connection, runId)
                && connection.ExecuteScalar<string?>("SELECT state FROM runs WHERE id = @runId", new { runId })
                    == state.Word();
            return isHeld ? held : null;
        }
        finally
        {
            if (!isHeld)
            {
                connection.Dispose();
            }
        }
    }

    public void Commit() => transaction.Commit();

    // Closing the connection rolls back whatever was not committed.
    public void Dispose() => Connection.Dispose();
}
