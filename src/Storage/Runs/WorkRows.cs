using RiskPipeline.Storage.Databases;

namespace RiskPipeline.Storage.Runs;

/// <summary>A row of <c>work_items</c>.</summary>
internal sealed record WorkRow(long RunId, string Stage, string Key, long Position, long Round, byte[]? Output);

/// <summary>The statements on work items that belong to a caller's transaction.</summary>
internal static class WorkRows
{
    public const string Insert = """
        INSERT INTO work_items (run_id, stage, key, position, round, output)
        VALUES (@RunId, @Stage, @Key, @Position, @Round, @Output) ON CONFLICT DO NOTHING
        """;

    /// <summary>Gives each stage its first item, and lets the run wait for the first of them.</summary>
    public static void Begin(DbConnection connection, long runId, IReadOnlyList<string> stages)
    {
        if (stages is not [var first, ..])
        {
            return;
        }

        connection.Execute(
            Insert,
            stages.Select((stage, index) => new WorkRow(runId, stage, WorkItem.FirstKey, index + 1, 0, null))
        );
        connection.Execute(
            "UPDATE runs SET state = 'deriving', stage = @first, items = 1, items_done = 0 WHERE id = @runId",
            new { runId, first }
        );
    }

    /// <summary>Gives a run the finished items of an earlier one, and the contents that it used.</summary>
    public static void Copy(DbConnection connection, long earlierRunId, long runId)
    {
        var parameters = new { earlierRunId, runId };
        connection.Execute(
            """
            INSERT INTO work_items (run_id, stage, key, position, round, output)
            SELECT @runId, stage, key, position, round, output FROM work_items
            WHERE run_id = @earlierRunId AND output IS NOT NULL;
            INSERT INTO content_uses (hash, run_id) SELECT hash, @runId FROM content_uses WHERE run_id = @earlierRunId
            """,
            parameters,
            commandTimeout: Database.LongCommandS
        );
        if (connection.ExecuteScalar<long>("SELECT count(*) FROM runs WHERE id = @earlierRunId", parameters) == 0)
        {
            throw new InvalidOperationException($"Run {earlierRunId} was removed while it was being read.");
        }
    }

    public static void AddFindings(
        DbConnection connection,
        WorkItem item,
        long position,
        IEnumerable<Finding> findings
    ) =>
        connection.Execute(
            """
            INSERT INTO work_findings
              (run_id, position, key, ordinal, file, row_number, id, column_name, severity, message, message_nb)
            VALUES (@RunId, @position, @Key, @ordinal, @File, @Row, @Id, @Column, @severity, @Message, @Norwegian)
            """,
            findings.Select(
                (finding, ordinal) =>
                    new
                    {
                        item.RunId,
                        position,
                        item.Key,
                        ordinal,
                        File = Storable(finding.File),
                        finding.Row,
                        Id = Storable(finding.Id),
                        finding.Column,
                        severity = finding.Severity.Word(),
                        Message = Storable(finding.Message),
                        Norwegian = Storable(finding.NorwegianMessage),
                    }
            )
        );

    /// <summary>Moves the items' findings to the end of the run's.</summary>
    public static void ListFindings(DbConnection connection, long runId) =>
        connection.Execute(
            """
            INSERT INTO findings (run_id, position, file, row_number, id, column_name, severity, message, message_nb)
            SELECT run_id, row_number() OVER (ORDER BY position, key, ordinal),
                   file, row_number, id, column_name, severity, message, message_nb
            FROM work_findings WHERE run_id = @runId;
            DELETE FROM work_findings WHERE run_id = @runId
            """,
            new { runId }
        );

    // PostgreSQL's text cannot hold a NUL.
    private static string? Storable(string? text) => text?.Replace('\0', '\uFFFD');
}
