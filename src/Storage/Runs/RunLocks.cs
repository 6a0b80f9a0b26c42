using RiskPipeline.Storage.Databases;

namespace RiskPipeline.Storage.Runs;

internal static class RunLocks
{
    /// <summary>Null where another process holds the run, or the run has no work left in that state.</summary>
    public static RunLock? TryLockRunIn(this Database database, long runId, RunState state)
    {
        var held = database.TryLockRun(runId);
        if (held is null)
        {
            return null;
        }

        var isInState = false;
        try
        {
            using var connection = database.Connect();
            var found = connection.ExecuteScalar<string?>(
                "SELECT state FROM runs WHERE id = @runId AND (files_due OR state <> 'complete')",
                new { runId }
            );
            isInState = found == state.Word();
            return isInState ? held : null;
        }
        finally
        {
            if (!isInState)
            {
                held.Dispose();
            }
        }
    }
}
