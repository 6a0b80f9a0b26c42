using RiskPipeline.Model.Runs;

namespace RiskPipeline.Pipeline;

/// <summary>The table of stages: what a run waits for in each state.</summary>
internal static class Stage
{
    /// <summary>A message for each piece of work that is due. A complete run waits for its files.</summary>
    public static IEnumerable<IWorkMessage> Due(Store store, Run run) =>
        run.State switch
        {
            RunState.Requested or RunState.Ingesting => [new IngestRun(run.Id)],
            RunState.Deriving => store.Work.Due(run.Id).Select(item => new DeriveItem(run.Id, item.Stage, item.Key)),
            RunState.Assessing => store.Results.PendingBatches(run.Id).Select(batch => new AssessBatch(run.Id, batch)),
            RunState.Ranking or RunState.Complete => [new RankRun(run.Id)],
            _ => [],
        };

    /// <summary>
    /// Whether nobody is at work on a run that has stood still. Pieces show progress as they finish. Ingest and
    /// reporting show none, but hold the run's lock.
    /// </summary>
    public static bool IsUnattended(Store store, Run run) =>
        run.State is RunState.Requested or RunState.Deriving or RunState.Assessing || store.Upkeep.IsAbandoned(run);
}
