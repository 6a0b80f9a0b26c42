using DbUp;
using DbUp.Builder;
using DbUp.Postgresql;
using Npgsql;
using NpgsqlTypes;

namespace RiskPipeline.Storage.Databases;

internal sealed class PostgresDatabase(NpgsqlConnectionStringBuilder address, TimeProvider clock) : Database(clock)
{
    // Advisory locks are shared with whatever else uses the database. This number ("RISK") sets ours apart.
    private const int LockClass = 0x5249534B;

    // The positive numbers are the runs'.
    private const int MigrationLock = 0;
    private const int CompletionLock = -1;
    private const int ContentLock = -2;

    // Two kinds of session can stall a run: one that holds its lock and whose heartbeat has stopped, and one that froze
    // within a short transaction on its row or on what runs share. The second must bear this program's name, to tell it
    // from a user's.
    private static readonly string SilentSessions = $"""
        SELECT session.pid, held.objid::bigint
        FROM pg_stat_activity AS session
        LEFT JOIN pg_locks AS held ON held.pid = session.pid AND held.granted AND held.locktype = 'advisory'
             AND held.classid = {LockClass} AND held.objid::bigint BETWEEN 1 AND {int.MaxValue}
        LEFT JOIN heartbeats ON heartbeats.run_id = held.objid::bigint
        WHERE session.datname = current_database() AND session.xact_start < now() - @silence
          AND CASE WHEN held.pid IS NOT NULL THEN coalesce(heartbeats.beat_at < now() - @silence, true)
                   ELSE session.application_name = current_setting('application_name')
                        AND session.wait_event_type = 'Client' AND session.state_change < now() - @silence
                        AND EXISTS (SELECT FROM pg_locks WHERE pid = session.pid
                                    AND (relation = 'runs'::regclass AND mode = 'RowExclusiveLock'
                                         OR classid = {LockClass} AND objid::bigint = {unchecked((uint)ContentLock)}))
              END
        """;

    private readonly NpgsqlDataSource source = NpgsqlDataSource.Create(address);

    public override string Description =>
        address.Host?.Contains(',', StringComparison.Ordinal) == true
            ? $"{address.Host}/{address.Database}"
            : $"{address.Host}:{address.Port}/{address.Database}";

    protected override string Dialect => "Postgres";

    public override DbConnection Connect() => source.OpenConnection();

    protected override RunLock? TryLockRun(long runId)
    {
        var connection = Connect();
        RunLock? held = null;
        try
        {
            var transaction = connection.BeginTransaction();
            LiftTimeouts(connection);
            var isTaken = connection.ExecuteScalar<bool>(
                $"SELECT pg_try_advisory_xact_lock({LockClass}, @run)",
                new { run = (int)runId }
            );
            if (isTaken)
            {
                held = new RunLock(this, runId, new PostgresHeartbeat(this, runId, HeartbeatInterval), transaction);
            }

            return held;
        }
        finally
        {
            if (held is null)
            {
                connection.Dispose();
            }
        }
    }

    public override IReadOnlyList<long> EvictSilentWorkers(TimeSpan silence)
    {
        using var connection = Connect();
        var silent = connection.Query<(int Pid, long? RunId)>(SilentSessions, new { silence }).ToList();
        foreach (var (pid, _) in silent)
        {
            connection.Execute("SELECT pg_terminate_backend(@pid)", new { pid });
        }

        connection.Execute("DELETE FROM heartbeats WHERE beat_at < now() - interval '2 days'");
        return [.. silent.Select(session => session.RunId).OfType<long>()];
    }

    public override void NotePresent(IEnumerable<string> kinds, TimeSpan lasting) =>
        Execute(
            """
            INSERT INTO workers (kind, present_until) VALUES (@kind, now() + @lasting)
            ON CONFLICT (kind) DO UPDATE SET present_until = excluded.present_until
            """,
            kinds.Select(kind => new { kind, lasting })
        );

    public override bool Lacks(string kind) =>
        Scalar<bool>(
            "SELECT NOT EXISTS (SELECT FROM workers WHERE kind = @kind AND present_until > now())",
            new { kind }
        );

    // By name, since an older server does not know them all.
    public override void LiftTimeouts(DbConnection connection) =>
        connection.Execute(
            """
            SELECT set_config(name, '0', true)
            FROM unnest(ARRAY['statement_timeout', 'lock_timeout', 'idle_in_transaction_session_timeout',
                              'transaction_timeout']) AS name
            WHERE current_setting(name, true) IS NOT NULL
            """
        );

    public override void TakeTurnToComplete(DbConnection connection) =>
        connection.Execute($"SELECT pg_advisory_xact_lock({LockClass}, {CompletionLock})");

    public override void HoldContents(DbConnection connection, bool isExclusive)
    {
        var function = isExclusive ? "pg_advisory_xact_lock" : "pg_advisory_xact_lock_shared";
        connection.Execute($"SELECT {function}({LockClass}, {ContentLock})");
    }

    public override void TakeTurnToAlter(DbConnection connection)
    {
        LiftTimeouts(connection);
        connection.Execute($"SELECT pg_advisory_xact_lock({LockClass}, {MigrationLock})", commandTimeout: LongCommandS);
    }

    public override BulkWriter OpenBulk(DbConnection connection, string table, IReadOnlyList<string> columns) =>
        new BinaryCopy(
            ((NpgsqlConnection)connection).BeginBinaryImport(
                $"COPY {table} ({string.Join(", ", columns)}) FROM STDIN (FORMAT BINARY)"
            ),
            columns.Count
        );

    public override void Dispose() => source.Dispose();

    // Not by to_regclass, whose cache may not yet show a table that was made while this session waited for its turn.
    public override bool HasTable(DbConnection connection, string table) =>
        connection.ExecuteScalar<bool>(
            $"SELECT EXISTS (SELECT FROM pg_class WHERE relname = '{table}' AND pg_table_is_visible(oid))"
        );

    protected override void Upgrade(DbConnection connection, Action<UpgradeEngineBuilder> perform)
    {
        using var holdsLock = connection.BeginTransaction();
        TakeTurnToAlter(connection);
        var schema = connection.ExecuteScalar<string>("SELECT current_schema()") ?? "public";
        perform(
            DeployChanges
                .To.PostgresqlDatabase(new PostgresqlConnectionManager(source))
                .JournalToPostgresqlTable(schema, Journal)
                .WithTransaction()
        );
    }

    private sealed class BinaryCopy(NpgsqlBinaryImporter importer, int columnCount) : BulkWriter
    {
        private int written;

        public override void Write(long? value) =>
            Write(value.HasValue, value.GetValueOrDefault(), NpgsqlDbType.Bigint);

        public override void Write(double? value) =>
            Write(value.HasValue, value.GetValueOrDefault(), NpgsqlDbType.Double);

        // PostgreSQL's text cannot hold a NUL.
        public override void Write(string? value) =>
            Write(value is not null, value?.Replace('\0', '\uFFFD'), NpgsqlDbType.Text);

        public override void Write(byte[]? value) => Write(value is not null, value, NpgsqlDbType.Bytea);

        public override void Complete() => importer.Complete();

        public override void Dispose() => importer.Dispose();

        private void Write<T>(bool isPresent, T value, NpgsqlDbType type)
        {
            if (written == 0)
            {
                importer.StartRow();
            }

            written = written + 1 == columnCount ? 0 : written + 1;
            if (isPresent)
            {
                importer.Write(value, type);
            }
            else
            {
                importer.WriteNull();
            }
        }
    }
}
