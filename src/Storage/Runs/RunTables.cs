using System.Data.Common;
using Dapper;
using RiskPipeline.Storage.Databases;

namespace RiskPipeline.Storage.Runs;

/// <summary>The tables whose rows belong to one run.</summary>
internal static class RunTables
{
    public static readonly string[] OfRanking =
    [
        "list",
        "list_rows",
        ListFigures.Table,
        "list_texts",
        "shared_rows",
        "summaries",
        "work_failures",
    ];

    public static readonly string[] All =
    [
        .. OfRanking,
        "run_bases",
        "findings",
        "results",
        "work_items",
        "work_findings",
        "derived",
        "content_uses",
        "batches",
        "scenarios",
    ];

    /// <summary>Within a transaction, removes a run's rows from these tables.</summary>
    public static void Clear(Database database, DbConnection connection, long runId, string[] tables)
    {
        database.LiftTimeouts(connection);
        connection.Execute(
            string.Concat(tables.Select(table => $"DELETE FROM {table} WHERE {OfRun(table)};")),
            new
            {
                runId,
                first = ListFigures.Place(runId, 0, 0),
                next = ListFigures.Place(runId + 1, 0, 0),
            },
            commandTimeout: Database.LongCommandS
        );
    }

    private static string OfRun(string table) =>
        table == ListFigures.Table ? "place >= @first AND place < @next" : "run_id = @runId";
}
