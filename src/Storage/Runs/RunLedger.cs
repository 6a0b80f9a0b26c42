using System.Text.Json;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Settings;
using RiskPipeline.Storage.Databases;
using RiskPipeline.Storage.Legacy;

namespace RiskPipeline.Storage.Runs;

/// <summary>
/// Which runs there are and how far each has come. Every change of state is conditional on the state before it.
/// </summary>
public sealed class RunLedger
{
    internal const string IsUnfinished = "state NOT IN ('complete', 'failed', 'cancelled')";

    private const string Select = """
        SELECT id, state, started_by AS "trigger", is_network, request_id, requested_by, reason,
               failure, failed_on_input, requested_at, ingested_at, assessed_at, finished_at,
               culverts, culverts_assessed, stage, items, items_done, repeats_run_id,
               coalesce(input_read_at, ingested_at) AS input_read_at,
               coalesce(input_changed_at, input_read_at, ingested_at) AS input_changed_at,
               held_back, held_back_nb AS held_back_norwegian,
               accepted AS is_accepted, keyed AS is_keyed, files_due AS are_files_due
        FROM runs
        """;

    private const string AsNewAttempt = """
        failure = NULL, failed_on_input = false, announced = false, nudges = 0, finished_at = NULL,
        moved_at = @now, attempted_at = @now
        """;

    private readonly Database database;

    internal RunLedger(Database database) => this.database = database;

    public Run? Find(long id) => Query("WHERE id = @id", new { id }).SingleOrDefault();

    /// <exception cref="KeyNotFoundException">There is no such run.</exception>
    public Run Get(long id) => Find(id) ?? throw new KeyNotFoundException($"Run {id} is not in the store.");

    public Run? FindByRequest(string requestId) =>
        Query("WHERE id = (SELECT run_id FROM requests WHERE request_id = @requestId)", new { requestId })
            .SingleOrDefault();

    /// <summary>
    /// The complete run of the whole network with the newest input, of all or of those before a given run.
    /// </summary>
    public Run? Current(long before = long.MaxValue) =>
        Query(
                """
                WHERE state = 'complete' AND is_network AND id < @before
                ORDER BY coalesce(repeats_run_id, id) DESC, id DESC LIMIT 1
                """,
                new { before }
            )
            .SingleOrDefault();

    /// <summary>Whether the current list is another run's, and would stay so if this run were published.</summary>
    public bool IsOutdated(Run run) => Current() is { } current && Recency(current).CompareTo(Recency(run)) > 0;

    /// <summary>
    /// The newest run of the whole network whose snapshot was read from sources with this fingerprint, and
    /// whose values have all been derived.
    /// </summary>
    public Run? FindByFingerprint(string fingerprint) =>
        Query(
                """
                WHERE fingerprint = @fingerprint AND is_network AND stage IS NULL AND held_back IS NULL
                ORDER BY id DESC LIMIT 1
                """,
                new { fingerprint }
            )
            .SingleOrDefault();

    /// <summary>The newest first.</summary>
    public IReadOnlyList<Run> List(int limit, int offset = 0) =>
        Query("ORDER BY id DESC LIMIT @limit OFFSET @offset", new { limit, offset });

    public IReadOnlyList<Run> Unsettled() => Query($"WHERE {IsUnfinished} OR files_due ORDER BY id");

    /// <summary>Null until the run's snapshot is written.</summary>
    public RunInputs? Inputs(long id) => InputsAsGiven(id) is { } given ? FormerDefaults.SpeltOut(given) : null;

    /// <summary>For a run that repeats this one, and so takes today's defaults where the owner chose nothing.</summary>
    public RunInputs? InputsAsGiven(long id) => ReadJson<RunInputs>("inputs", id);

    public RunRequest? Request(long id) => ReadJson<RunRequest>("request", id);

    /// <summary>Starts a run of the <c>run</c> command.</summary>
    public Run StartCommand()
    {
        using var connection = database.Connect();
        return Get(Insert(connection, RunTrigger.Command, null, database.NowMs));
    }

    /// <summary>Starts the requested run, or returns null where the request's id has been seen before.</summary>
    public Run? Start(RunRequest request)
    {
        using var connection = database.Connect();
        using var transaction = connection.BeginTransaction();
        if (
            connection.Execute(
                "INSERT INTO requests (request_id) VALUES (@RequestId) ON CONFLICT DO NOTHING",
                new { request.RequestId }
            ) == 0
        )
        {
            return null;
        }

        var id = Insert(connection, RunTrigger.Request, request, database.NowMs);
        connection.Execute(
            "UPDATE requests SET run_id = @id WHERE request_id = @RequestId",
            new { id, request.RequestId }
        );

        // Read within the transaction, so that an error here means that nothing was started.
        var run = connection.QuerySingle<Run>($"{Select} WHERE id = @id", new { id });
        transaction.Commit();
        return run;
    }

    /// <summary>
    /// Ends an unfinished run. False where it had ended already. One that fails while its files are due stays complete.
    /// </summary>
    public bool Stop(long id, RunState state, string failure, bool failedOnInput = false) =>
        database.Execute(
            $"""
            UPDATE runs SET state = @state, failure = @failure, failed_on_input = @failedOnInput,
                            finished_at = @now, moved_at = @now, nudges = 0
            WHERE id = @id AND {IsUnfinished};
            UPDATE runs SET failure = @published || @failure, files_due = false, moved_at = @now, nudges = 0
            WHERE id = @id AND files_due AND @state = 'failed'
            """,
            new
            {
                id,
                state = state.Word(),
                failure = failure.Replace('\0', ' '),
                published = "The list is published, but its files are not. 'riskpipeline report' writes them. ",
                failedOnInput,
                now = database.NowMs,
            }
        ) > 0;

    /// <summary>
    /// Reopens a failed or cancelled run at the stage it had reached. Finished batches stay finished. A run that was
    /// held back starts again from its sources, since it is they that must be mended. Its settings may be mended
    /// too, so it expects none.
    /// </summary>
    public void Reopen(long id)
    {
        var request = Request(id) is { } asked
            ? JsonSerializer.Serialize(asked with { ExpectedSettings = null }, SettingsJson.Options)
            : null;
        using var connection = database.Connect();
        using var transaction = connection.BeginTransaction();
        var parameters = new
        {
            id,
            request,
            now = database.NowMs,
        };
        var startsAgain = connection.Execute(
            """
            UPDATE runs
            SET held_back = NULL, held_back_nb = NULL, inputs = NULL, fingerprint = NULL, ingested_at = NULL,
                assessed_at = NULL, repeats_run_id = NULL, input_read_at = NULL, input_changed_at = NULL,
                culverts = 0, culverts_assessed = 0, request = @request
            WHERE id = @id AND state = 'failed' AND held_back IS NOT NULL AND NOT accepted
            """,
            parameters
        );
        if (startsAgain > 0)
        {
            RunTables.Clear(database, connection, id, RunTables.All);
        }

        connection.Execute(
            $"""
            DELETE FROM work_failures WHERE run_id = @id;
            UPDATE runs
            SET state = CASE WHEN ingested_at IS NULL THEN 'requested' WHEN stage IS NOT NULL THEN 'deriving'
                             WHEN assessed_at IS NULL THEN 'assessing' ELSE 'ranking' END, {AsNewAttempt}
            WHERE id = @id AND state IN ('failed', 'cancelled')
            """,
            parameters
        );
        transaction.Commit();
    }

    /// <summary>Fails a run that is being ranked, for what it has lost. False where it had ended already.</summary>
    public bool HoldBack(long id, Phrase losses, string failure) =>
        database.Execute(
            """
            UPDATE runs SET state = 'failed', held_back = @English, held_back_nb = @Norwegian, failure = @failure,
                            failed_on_input = true, finished_at = @now, moved_at = @now, nudges = 0
            WHERE id = @id AND state = 'ranking' AND NOT accepted
            """,
            new
            {
                id,
                losses.English,
                losses.Norwegian,
                failure,
                now = database.NowMs,
            }
        ) > 0;

    /// <summary>Sends a run that was held back to be ranked again, past the gate. False for any other run.</summary>
    public bool Accept(long id)
    {
        using var connection = database.Connect();
        using var transaction = connection.BeginTransaction();
        var changed = connection.Execute(
            $"""
            UPDATE runs SET state = 'ranking', accepted = true, is_network = true, files_due = false, {AsNewAttempt}
            WHERE id = @id AND held_back IS NOT NULL AND NOT accepted AND state IN ('failed', 'complete')
            """,
            new { id, now = database.NowMs }
        );
        if (changed == 0)
        {
            return false;
        }

        RunTables.Clear(database, connection, id, RunTables.OfRanking);
        transaction.Commit();
        return true;
    }

    /// <summary>Counts one more failure of a piece of work, and returns the count.</summary>
    public int CountFailure(WorkItem item) =>
        database.Scalar<int>(
            """
            INSERT INTO work_failures (run_id, stage, key, failures) VALUES (@RunId, @Stage, @Key, 1)
            ON CONFLICT (run_id, stage, key) DO UPDATE SET failures = work_failures.failures + 1 RETURNING failures
            """,
            item
        );

    public void MarkAnnounced(Run run) =>
        database.Execute(
            "UPDATE runs SET announced = true WHERE id = @Id AND state = @state",
            new { run.Id, state = run.State.Word() }
        );

    internal static long Insert(DbConnection connection, RunTrigger trigger, RunRequest? request, long now) =>
        connection.ExecuteScalar<long>(
            """
            INSERT INTO runs (state, started_by, is_network, request_id, requested_by, reason, request,
                              moved_at, attempted_at, requested_at)
            VALUES ('requested', @trigger, @isNetwork, @RequestId, @RequestedBy, @Reason, @json, @now, @now, @now)
            RETURNING id
            """,
            new
            {
                trigger = trigger.Word(),
                isNetwork = request?.IsNetwork ?? true,
                request?.RequestId,
                request?.RequestedBy,
                request?.Reason,
                json = request is null ? null : JsonSerializer.Serialize(request, SettingsJson.Options),
                now,
            }
        );

    private static (long Input, long Run) Recency(Run run) => (run.RepeatsRunId ?? run.Id, run.Id);

    private List<Run> Query(string clauses, object? parameters = null) =>
        database
            .Query<Run>($"{Select} {clauses}", parameters)
            .ConvertAll(run =>
                run.AwaitedWorker is { } kind && database.Lacks(kind) ? run with { MissingWorker = kind } : run
            );

    private T? ReadJson<T>(string column, long id)
        where T : class =>
        database.Scalar<string>($"SELECT {column} FROM runs WHERE id = @id", new { id }) is { } json
            ? JsonSerializer.Deserialize<T>(json, SettingsJson.Options)
            : null;
}
