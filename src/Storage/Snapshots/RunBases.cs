using System.Data.Common;
using Dapper;
using RiskPipeline.Storage.Databases;

namespace RiskPipeline.Storage.Snapshots;

/// <summary>
/// Most culverts are the same from one night to the next, so a large run stores only what differs from a base: an
/// earlier run that stores everything itself. Retention keeps a base for as long as a run draws on it.
/// </summary>
internal static class RunBases
{
    /// <summary>A smaller run is a few tens of megabytes, and stands alone.</summary>
    public const int SmallestRun = 10_000;

    /// <summary>Once the current list has drifted further than this from its base, the next run becomes a new one.</summary>
    private const double LargestOwnShare = 0.2;

    /// <summary>The run's base, chosen the first time that any worker asks. Null where it has none.</summary>
    public static long? Choose(Database database, long runId)
    {
        using var connection = database.Connect();
        var isWaiting = connection.ExecuteScalar<long>(
            """
            SELECT count(*) FROM runs
            WHERE id = @runId AND is_network AND culverts >= @SmallestRun AND id NOT IN (SELECT run_id FROM run_bases)
            """,
            new { runId, SmallestRun }
        );
        if (isWaiting > 0)
        {
            connection.Execute(
                "INSERT INTO run_bases (run_id, base_id) VALUES (@runId, @baseId) ON CONFLICT DO NOTHING",
                new { runId, baseId = Candidate(connection) }
            );
        }

        return Of(connection, runId);
    }

    public static long? Of(DbConnection connection, long runId) =>
        connection.ExecuteScalar<long?>("SELECT base_id FROM run_bases WHERE run_id = @runId", new { runId });

    /// <summary>A large run's figures are stored with the digits of the CSV files, and not in full.</summary>
    public static bool IsLarge(DbConnection connection, long runId) =>
        connection.ExecuteScalar<long>("SELECT culverts FROM runs WHERE id = @runId", new { runId }) >= SmallestRun;

    private static long? Candidate(DbConnection connection) =>
        connection.ExecuteScalar<long?>(
            """
            SELECT coalesce(base_id, run_id) FROM run_bases JOIN current_run USING (run_id)
            WHERE base_id IS NULL OR own_rows <= @LargestOwnShare * culverts
            """,
            new { LargestOwnShare }
        );
}
