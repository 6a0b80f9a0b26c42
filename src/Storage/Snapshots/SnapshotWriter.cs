using System.Text.Json;
using RiskPipeline.Model.Settings;
using RiskPipeline.Storage.Databases;
using RiskPipeline.Storage.Formats;
using RiskPipeline.Storage.Runs;
using RiskPipeline.Storage.Streams;

namespace RiskPipeline.Storage.Snapshots;

/// <summary>Writes one run's snapshot, whole or not at all.</summary>
public sealed class SnapshotWriter : IDisposable
{
    /// <summary>The stage under which attached datasets are found among a run's work items.</summary>
    public const string DatasetStage = "ingest";

    private readonly RunLock held;
    private readonly BatchPacker batches;
    private readonly BlobSpool<string> datasets = new();
    private readonly StoredFindings findings = new();
    private readonly WriteBehind<CulvertRecord> behind;
    private Run? repeated;

    internal SnapshotWriter(RunLock held, int batchSize)
    {
        this.held = held;
        batches = new BatchPacker(batchSize);
        behind = new WriteBehind<CulvertRecord>(batches.Add);
    }

    public long Culverts { get; private set; }

    /// <summary>
    /// Whether culverts outside the run's scope are added too. They leave once nothing is left to derive.
    /// </summary>
    public bool HoldsWholeNetwork { get; set; }

    /// <summary>Null where the files differ from those of the current list.</summary>
    public DateTimeOffset? InputChangedAt { get; set; }

    /// <summary>Keeps a dataset with the snapshot, as a finished work item of <see cref="DatasetStage"/>.</summary>
    public void Attach(string key, byte[] value) => datasets.Add(key, Checksum.Add(value));

    /// <summary>
    /// Notes that the culverts come from an earlier run's snapshot. This run gets copies of its datasets and stage
    /// outputs, which so outlive it.
    /// </summary>
    /// <param name="isUnchanged">Whether the sources were just found to be as that run read them.</param>
    public void Repeat(Run earlier, bool isUnchanged) =>
        repeated = isUnchanged
            ? earlier with
            {
                InputReadAt = DateTimeOffset.FromUnixTimeMilliseconds(held.Database.NowMs),
            }
            : earlier;

    /// <summary>Culverts must come in the order of their ids' UTF-8 bytes.</summary>
    public void Add(CulvertRecord culvert)
    {
        behind.Add(culvert);
        Culverts++;
    }

    public void Add(Finding finding) => findings.Add(finding);

    /// <summary>
    /// Moves the run on to its assessment. False, with nothing written, where it was cancelled meanwhile.
    /// </summary>
    /// <param name="keep">Which findings belong to the run.</param>
    /// <param name="stages">Those that the run passes first, in order.</param>
    public bool Commit(RunInputs inputs, string? fingerprint, Func<Finding, bool> keep, IReadOnlyList<string> stages)
    {
        behind.Complete();
        batches.Write(held.Database, held.Connection, held.RunId);
        WriteDatasets();
        findings.Write(held.Connection, held.RunId, keep);
        held.Connection.Execute(
            "INSERT INTO scenarios (run_id, position, name) VALUES (@RunId, @Index, @Name)",
            inputs
                .Method.AllScenarios()
                .Index()
                .Select(scenario => new
                {
                    held.RunId,
                    scenario.Index,
                    scenario.Item.Name,
                })
        );
        var isMoved =
            held.Connection.Execute(
                """
                UPDATE runs SET state = 'assessing', inputs = @json, fingerprint = @fingerprint, culverts = @Culverts,
                                ingested_at = @now, moved_at = @now, nudges = 0, keyed = true,
                                repeats_run_id = @repeatsRunId, input_read_at = @inputReadAt, input_changed_at = @changedAt
                WHERE id = @RunId AND state = 'ingesting'
                """,
                new
                {
                    held.RunId,
                    json = JsonSerializer.Serialize(inputs, SettingsJson.Options),
                    fingerprint,
                    Culverts,
                    repeatsRunId = repeated?.RepeatsRunId ?? repeated?.Id,
                    inputReadAt = repeated?.InputReadAt?.ToUnixTimeMilliseconds(),
                    changedAt = InputChangedAt?.ToUnixTimeMilliseconds(),
                    now = held.Database.NowMs,
                }
            ) > 0;
        if (isMoved)
        {
            WorkRows.Begin(held.Connection, held.RunId, stages);
            if (HoldsWholeNetwork && stages.Count == 0)
            {
                ScopeCut.Apply(held.Database, held.Connection, held.RunId);
            }

            held.Commit();
        }

        return isMoved;
    }

    public void Dispose()
    {
        using (held)
        using (findings)
        using (datasets)
        using (batches)
        {
            behind.Dispose();
        }
    }

    private void WriteDatasets()
    {
        foreach (var (key, value) in datasets.Read())
        {
            held.Connection.Execute(WorkRows.Insert, new WorkRow(held.RunId, DatasetStage, key, 0, 0, value));
        }

        if (repeated is not null)
        {
            held.Database.HoldContents(held.Connection, isExclusive: false);
            WorkRows.Copy(held.Connection, repeated.Id, held.RunId);
        }
    }
}
