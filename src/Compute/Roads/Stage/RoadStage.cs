using RiskPipeline.Model.Runs;
using RiskPipeline.Storage;
using RiskPipeline.Storage.Runs;
using RiskPipeline.Storage.Snapshots;
using RiskPipeline.Storage.Work;

namespace RiskPipeline.Compute.Roads.Stage;

/// <summary>
/// Gives each culvert its place on the road network, and its way round. It is one item, since a detour may run
/// through any part of the network.
/// </summary>
public sealed class RoadStage(Store store) : DerivationStage
{
    public const string StageName = RoadPieces.StageName;

    public override string Name => StageName;

    public override bool IsNeeded(RunInputs inputs) => inputs.HasRoads;

    public override WorkResult Work(WorkItem item, CancellationToken cancellation)
    {
        var runId = item.RunId;
        var input = RoadPieces.UnpackJson<RoadInput>(
            store.Work.Output(new(runId, SnapshotWriter.DatasetStage, RoadInput.Key))
        ) ?? throw new InvalidOperationException($"Run {runId} has no roads.");
        var batches = Enumerable.Range(0, store.Snapshots.BatchCount(runId));
        return new RoadJob(input, store.Contents.Of(runId), cancellation).Run(
            batches.Select(batch => store.Snapshots.ReadBatch(runId, batch))
        );
    }
}
