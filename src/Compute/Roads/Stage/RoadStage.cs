using RiskPipeline.Model.Runs;
using RiskPipeline.Storage;
using RiskPipeline.Storage.Runs;
using RiskPipeline.Storage.Work;

namespace RiskPipeline.Compute.Roads.Stage;

/// <summary>Gives each culvert its place on the road network, and its way round.</summary>
public sealed class RoadStage(Store store) : DerivationStage
{
    public const string StageName = "roads";

    public override string Name => StageName;

    public override bool IsNeeded(RunInputs inputs) => false;

    public override WorkResult Work(WorkItem item, CancellationToken cancellation) =>
        throw new InvalidOperationException($"Run {store.Runs.Find(item.RunId)?.Id} has no roads to derive.");
}
