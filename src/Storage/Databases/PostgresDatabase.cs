using System.Data.Common;
using Dapper;
using DbUp;
using DbUp.Builder;
using DbUp.Postgresql;
using Npgsql;
using NpgsqlTypes;

namespace RiskPipeline.Storage.Databases;

internal sealed class PostgresDatabase(NpgsqlConnectionStringBuilder address) : Database
{
    // Advisory locks are shared with whatever else uses the database. This number ("RISK") sets ours apart.
    private const int LockClass = 0x5249534B;

    // The positive numbers are the runs'.
    private const int MigrationLock = 0;
    private const int CompletionLock = -1;
    private const int ContentLock = -2;

    private readonly NpgsqlDataSource source = NpgsqlDataSource.Create(address);

    public override string Description => $"{address.Host}:{address.Port}/{address.Database}";

    protected override string Dialect => "Postgres";

    public override DbConnection Connect() => source.OpenConnection();

    // The keep-alive frees the lock within a minute when its holder's machine vanishes.
    public override bool TryLockRun(DbConnection connection, long runId) =>
        connection.ExecuteScalar<bool>(
            $"""
            SET LOCAL idle_in_transaction_session_timeout = 0;
            SET LOCAL tcp_keepalives_idle = 30; SET LOCAL tcp_keepalives_interval = 10; SET LOCAL tcp_keepalives_count = 3;
            SELECT pg_try_advisory_xact_lock({LockClass}, @run)
            """,
            new { run = (int)runId }
        );

    public override void TakeTurnToComplete(DbConnection connection) =>
        connection.Execute($"SELECT pg_advisory_xact_lock({LockClass}, {CompletionLock})");

    public override void HoldContents(DbConnection connection, bool isExclusive)
    {
        var function = isExclusive ? "pg_advisory_xact_lock" : "pg_advisory_xact_lock_shared";
        connection.Execute($"SELECT {function}({LockClass}, {ContentLock})");
    }

    public override BulkWriter OpenBulk(DbConnection connection, string table, IReadOnlyList<string> columns) =>
        new BinaryCopy(
            ((NpgsqlConnection)connection).BeginBinaryImport(
                $"COPY {table} ({string.Join(", ", columns)}) FROM STDIN (FORMAT BINARY)"
            ),
            columns.Count
        );

    public override void Dispose() => source.Dispose();

    protected override bool HasJournal(DbConnection connection) =>
        connection.ExecuteScalar<bool>($"SELECT to_regclass('{Journal}') IS NOT NULL");

    protected override void Upgrade(DbConnection connection, Action<UpgradeEngineBuilder> perform)
    {
        using var holdsLock = connection.BeginTransaction();
        connection.Execute($"SELECT pg_advisory_xact_lock({LockClass}, {MigrationLock})");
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

        protected override void Release() => importer.Dispose();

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
