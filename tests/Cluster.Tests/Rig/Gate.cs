using System.Data.Common;
using Dapper;

namespace RiskPipeline.Cluster.Tests.Rig;

/// <summary>
/// A trigger that halts whoever writes a certain row, in the middle of their transaction, until the gate is disposed.
/// It makes a fault strike in mid-run however fast or busy the machine is.
/// </summary>
internal sealed class Gate : IDisposable
{
    private static int gates;

    private readonly int key = Interlocked.Increment(ref gates);
    private readonly DbConnection holder;

    public Gate(TestDatabase database, string table, string row, string change = "INSERT")
    {
        holder = database.Connect();
        holder.Execute(
            $"""
            SELECT pg_advisory_lock({key});
            CREATE FUNCTION gate_{key}() RETURNS trigger LANGUAGE plpgsql
              AS 'BEGIN PERFORM pg_advisory_xact_lock_shared({key}) WHERE {row}; RETURN NEW; END';
            CREATE TRIGGER gate_{key} BEFORE {change} ON {table} FOR EACH ROW EXECUTE FUNCTION gate_{key}()
            """
        );
    }

    private bool IsReached =>
        holder.ExecuteScalar<bool>(
            "SELECT EXISTS (SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid)))"
        );

    public Task ReachedAsync() => Wait.UntilAsync(() => IsReached);

    public void Open() => Dispose();

    public void Dispose() => holder.Dispose();
}
