using System.Text.Json;
using RiskPipeline.Model.Settings;
using RiskPipeline.Storage.Databases;

namespace RiskPipeline.Storage.Snapshots;

/// <summary>
/// Cuts a snapshot of the whole network down to its run's scope. A culvert's catchment and detour depend on its
/// neighbours, so a scoped run keeps them until its values are derived.
/// </summary>
internal static class ScopeCut
{
    private const int BatchSize = 2000;

    /// <summary>Within the transaction that moves the run on to its assessment. Does nothing without a scope.</summary>
    public static void Apply(Database database, DbConnection connection, long runId)
    {
        if (ScopeOf(connection, runId) is not { IsEverything: false } scope)
        {
            return;
        }

        using var packer = new BatchPacker(BatchSize);
        HashSet<string> kept = [];
        foreach (var culvert in Covered(connection, runId, scope.Matcher()))
        {
            packer.Add(culvert);
            kept.Add(culvert.Id);
        }

        connection.Execute(
            """
            DELETE FROM batches WHERE run_id = @runId;
            DELETE FROM derived WHERE run_id = @runId;
            UPDATE runs SET culverts = @Count WHERE id = @runId
            """,
            new { runId, kept.Count }
        );
        packer.Write(database, connection, runId);
        RemoveOtherFindings(connection, runId, kept);
    }

    private static RunScope? ScopeOf(DbConnection connection, long runId) =>
        connection.ExecuteScalar<string?>("SELECT request FROM runs WHERE id = @runId", new { runId }) is { } json
            ? JsonSerializer.Deserialize<RunRequest>(json, SettingsJson.Options)?.Scope
            : null;

    private static IEnumerable<CulvertRecord> Covered(
        DbConnection connection,
        long runId,
        Func<string, string?, bool> covers
    )
    {
        var batches = connection.Query<int>(
            "SELECT batch FROM batches WHERE run_id = @runId ORDER BY batch",
            new { runId }
        );
        return batches.SelectMany(batch =>
            SnapshotStore.Records(connection, runId, batch, (_, id, route) => covers(id, route))
        );
    }

    /// <summary>Those of the stages. The ingest has stored only what concerns the scope.</summary>
    private static void RemoveOtherFindings(DbConnection connection, long runId, HashSet<string> kept)
    {
        var findings = connection.Query<(long Position, string? Id)>(
            "SELECT position, id FROM findings WHERE run_id = @runId",
            new { runId }
        );
        var others = findings.Where(finding => finding.Id is null || !kept.Contains(finding.Id));
        connection.Execute(
            "DELETE FROM findings WHERE run_id = @runId AND position = @Position",
            others.Select(finding => new { runId, finding.Position })
        );
    }
}
