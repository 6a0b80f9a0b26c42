using System.Text.Json;
using RiskPipeline.Compute.Terrain.Sources;
using RiskPipeline.Compute.Terrain.Tiles;
using RiskPipeline.Model.Geography.Grids;
using RiskPipeline.Model.Grids;
using RiskPipeline.Model.Runs;
using RiskPipeline.Storage;
using RiskPipeline.Storage.Runs;
using RiskPipeline.Storage.Snapshots;
using RiskPipeline.Storage.Work;

namespace RiskPipeline.Compute.Terrain.Stage;

/// <summary>Derives catchments, cover and ponds from a run's grids, a tile to a work item.</summary>
public sealed class TerrainStage(Store store) : DerivationStage
{
    private readonly Lock gate = new();
    private (long RunId, TerrainJob Job)? latest;

    public override string Name => TerrainSummary.StageName;

    public override bool IsNeeded(RunInputs inputs) => inputs.Grids.Count > 0 || inputs.Terrain.RunoffLSKm2 is not null;

    /// <summary>
    /// The coefficients that the land cover gives are the one thing that the method settings decide here.
    /// </summary>
    public override bool CanReuse(RunInputs earlier, RunInputs now) =>
        now.Grids.All(grid => grid.Role != GridRoles.LandCover)
        || JsonSerializer.Serialize(earlier.Method.Floods.LandCover)
            == JsonSerializer.Serialize(now.Method.Floods.LandCover);

    public override WorkResult Work(WorkItem item, CancellationToken cancellation) =>
        JobOf(item.RunId).Work(item.Key, cancellation);

    /// <summary>
    /// The last run's job is kept, since opening a country's thousands of files for each item would be slow.
    /// </summary>
    private TerrainJob JobOf(long runId)
    {
        lock (gate)
        {
            if (latest?.RunId != runId)
            {
                var inputs = store.Runs.Inputs(runId)!;
                NamedGrid[] grids = [.. inputs.Grids.Select(grid => Open(runId, grid))];
                latest = (runId, new(WorkspaceOf(runId), grids, inputs.Terrain, inputs.Method.Floods.LandCover));
            }

            return latest.Value.Job;
        }
    }

    private NamedGrid Open(long runId, RunGrid grid)
    {
        var layout = store.Work.Output(new WorkItem(runId, SnapshotWriter.DatasetStage, RunGrid.LayoutKey(grid.Role)));
        return new NamedGrid(grid.Role, grid.Name, Mosaic.Open(layout));
    }

    private Workspace WorkspaceOf(long runId) =>
        new(
            store.Contents.Of(runId),
            store.Snapshots.BatchCount(runId),
            batch => store.Snapshots.ReadBatch(runId, batch),
            key =>
                store.Work.Output(new WorkItem(runId, TerrainSummary.StageName, key))
                ?? throw new InvalidOperationException($"The terrain item '{key}' of run {runId} is not done.")
        );
}
