using RiskPipeline.Storage.Databases;
using RiskPipeline.Storage.Legacy;

namespace RiskPipeline.Storage.Runs;

/// <summary>The tables whose rows belong to one run.</summary>
internal static class RunTables
{
    public static readonly string[] OfRanking = ["ranks", "summaries", "work_failures"];

    public static readonly string[] All =
    [
        .. OfRanking,
        "finding_batches",
        "findings",
        "results",
        "work_items",
        "work_findings",
        "derived",
        "content_uses",
        "batches",
        "scenarios",
        "storms",
    ];

    /// <summary>Within a transaction, removes a run's rows from these tables, and any earlier form's list.</summary>
    public static void Clear(Database database, DbConnection connection, long runId, string[] tables)
    {
        database.LiftTimeouts(connection);
        connection.Execute(
            string.Concat(tables.Select(table => $"DELETE FROM {table} WHERE run_id = @runId;")) + FormerRuns.ClearList,
            new { runId },
            commandTimeout: Database.LongCommandS
        );
    }
}
