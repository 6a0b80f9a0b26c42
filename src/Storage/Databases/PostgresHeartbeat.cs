namespace RiskPipeline.Storage.Databases;

/// <summary>
/// Shows that the holder of a run's lock is alive. The lock alone cannot: the kernel keeps a frozen process's
/// connections open.
/// </summary>
internal sealed class PostgresHeartbeat : IDisposable
{
    private readonly TaskCompletionSource ended = new();

    public PostgresHeartbeat(Database database, long runId, TimeSpan interval)
    {
        // A thread of its own, since a busy stage can starve the pool.
        var thread = new Thread(() =>
        {
            while (!ended.Task.Wait(interval))
            {
                Beat(database, runId);
            }
        })
        {
            IsBackground = true,
            Name = "heartbeat",
        };
        thread.Start();
    }

    public void Dispose() => ended.TrySetResult();

    private static void Beat(Database database, long runId)
    {
        try
        {
            database.Execute(
                """
                INSERT INTO heartbeats (run_id, beat_at) VALUES (@runId, now())
                ON CONFLICT (run_id) DO UPDATE SET beat_at = now()
                """,
                new { runId }
            );
        }
        catch (Exception error) when (error is DbException or ObjectDisposedException || Database.IsOutage(error))
        {
            // The next beat may get through. If none does, another worker takes over, which is as it should be.
        }
    }
}
