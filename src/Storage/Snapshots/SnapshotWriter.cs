using System.Buffers;
using System.Buffers.Binary;
using System.Text;
using System.Text.Json;
using Dapper;
using MemoryPack;
using RiskPipeline.Contracts.Runs;
using RiskPipeline.Contracts.Settings;
using RiskPipeline.Engineering.Inputs;
using RiskPipeline.Storage.Databases;
using RiskPipeline.Storage.Runs;
using RiskPipeline.Storage.Sorting;
using RiskPipeline.Storage.Streams;
using StoredFinding = (
    string File,
    int? Row,
    string? Id,
    string? Column,
    RiskPipeline.Contracts.Runs.Severity Severity,
    string Message
);

namespace RiskPipeline.Storage.Snapshots;

/// <summary>Writes one run's snapshot, whole or not at all.</summary>
public sealed class SnapshotWriter : IDisposable
{
    private readonly Database database;
    private readonly RunTransaction held;
    private readonly TimeProvider clock;
    private readonly long runId;
    private readonly int batchSize;
    private readonly ArrayBufferWriter<byte> scratch = new();
    private readonly ArrayBufferWriter<byte> batch = new();
    private readonly ExternalSorter findings = new(16 << 20);
    private readonly WriteBehind<CulvertRecord> behind;
    private BulkWriter? batches;
    private string? firstId;
    private long stored;

    internal SnapshotWriter(Database database, RunTransaction held, TimeProvider clock, long runId, int batchSize) =>
        (this.database, this.held, this.clock, this.runId, this.batchSize, behind) = (
            database,
            held,
            clock,
            runId,
            batchSize,
            new(Store)
        );

    public long Culverts { get; private set; }

    /// <summary>Culverts must come in the order of their ids' UTF-8 bytes.</summary>
    public void Add(CulvertRecord culvert)
    {
        behind.Add(culvert);
        Culverts++;
    }

    public void Add(Finding finding)
    {
        byte[] key = [.. Encoding.UTF8.GetBytes(finding.File), 0, 0, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(key.AsSpan(^sizeof(int)), finding.Row ?? 0);
        findings.Add(
            key,
            MemoryPackSerializer.Serialize<StoredFinding>(
                (finding.File, finding.Row, finding.Id, finding.Column, finding.Severity, finding.Message)
            )
        );
    }

    /// <summary>
    /// Moves the run on to its assessment. False, with nothing written, where it was cancelled meanwhile.
    /// </summary>
    /// <param name="keep">Which findings belong to the run.</param>
    public bool Commit(RunInputs inputs, string? fingerprint, Func<Finding, bool> keep) =>
        Commit(inputs, fingerprint, keep, []);

    /// <summary>The same, but the run first passes these stages, in order.</summary>
    public bool Commit(RunInputs inputs, string? fingerprint, Func<Finding, bool> keep, IReadOnlyList<string> stages)
    {
        behind.Complete();
        WriteBatch();
        batches?.Complete();
        batches?.Dispose();
        WriteFindings(keep);
        held.Connection.Execute(
            "INSERT INTO scenarios (run_id, position, name) VALUES (@runId, @Index, @Name)",
            inputs
                .Method.AllScenarios()
                .Index()
                .Select(scenario => new
                {
                    runId,
                    scenario.Index,
                    scenario.Item.Name,
                })
        );
        var isMoved =
            held.Connection.Execute(
                """
                UPDATE runs SET state = 'assessing', inputs = @json, fingerprint = @fingerprint, culverts = @Culverts,
                                ingested_at = @now, moved_at = @now, nudges = 0, failures = 0
                WHERE id = @runId AND state = 'ingesting'
                """,
                new
                {
                    runId,
                    json = JsonSerializer.Serialize(inputs, SettingsJson.Options),
                    fingerprint,
                    Culverts,
                    now = clock.NowMs(),
                }
            ) > 0;
        if (isMoved)
        {
            WorkRows.Begin(held.Connection, runId, stages);
            held.Commit();
        }

        return isMoved;
    }

    public void Dispose()
    {
        using (held)
        using (findings)
        {
            behind.Dispose();
            batches?.Dispose();
        }
    }

    private void Store(CulvertRecord culvert)
    {
        scratch.ResetWrittenCount();
        RecordCodec.Write(culvert, scratch);
        Frames.Append(batch, scratch.WrittenSpan);
        firstId ??= culvert.Id;
        if (++stored % batchSize == 0)
        {
            WriteBatch();
        }
    }

    private void WriteBatch()
    {
        if (firstId is null)
        {
            return;
        }

        batches ??= database.OpenBulk(held.Connection, "batches", ["run_id", "batch", "first_id", "records"]);
        batches.Write(runId);
        batches.Write((stored - 1) / batchSize);
        batches.Write(firstId);
        batches.Write(Frames.Pack(batch));
        batch.ResetWrittenCount();
        firstId = null;
    }

    private void WriteFindings(Func<Finding, bool> keep)
    {
        using var rows = database.OpenBulk(
            held.Connection,
            "findings",
            ["run_id", "position", "file", "row_number", "id", "column_name", "severity", "message"]
        );
        var sorted = findings
            .Sorted()
            .Select(item => MemoryPackSerializer.Deserialize<StoredFinding>(item.Value.Span))
            .Select(stored => new Finding(
                stored.File,
                stored.Row,
                stored.Id,
                stored.Column,
                stored.Severity,
                stored.Message
            ));
        foreach (var (position, finding) in sorted.Where(keep).Index())
        {
            rows.Write(runId);
            rows.Write((long)position);
            rows.Write(finding.File);
            rows.Write((long?)finding.Row);
            rows.Write(finding.Id);
            rows.Write(finding.Column);
            rows.Write(finding.Severity.Word());
            rows.Write(finding.Message);
        }

        rows.Complete();
    }
}
