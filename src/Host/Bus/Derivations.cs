using RiskPipeline.Compute.Cascades;
using RiskPipeline.Contracts.Settings;
using RiskPipeline.Contracts.Terrain;
using RiskPipeline.Storage;
using RiskPipeline.Storage.Orchestration;
using RiskPipeline.Terrain.Stage;

namespace RiskPipeline.Host.Bus;

/// <param name="Name">The stage's own, known before there is a store to make it with.</param>
/// <param name="Role">The workers that do its items.</param>
internal sealed record Derivation(string Name, Roles Role, Func<Store, PipelineSettings, DerivationStage> Create);

internal static class Derivations
{
    /// <summary>The stages between ingest and compute, in order. A line here gives a stage its queues and workers.</summary>
    public static readonly IReadOnlyList<Derivation> All =
    [
        new(StoredTerrain.StageName, Roles.Terrain, (store, _) => new TerrainStage(store)),
        new(CascadeStage.StageName, Roles.Compute, (store, _) => new CascadeStage(store)),
    ];
}
