using RiskPipeline.Model.Runs;

namespace RiskPipeline.Pipeline;

/// <summary>The table of stages: what a run waits for in each state, and in which lane.</summary>
internal static class Stage
{
    private const int LargestExpressRun = 20_000;

    /// <summary>Until a run is read, only its scope tells of its size.</summary>
    public static Lane LaneOf(Store store, Run run)
    {
        var isSmall = run.IngestedAt is null
            ? store.Runs.Request(run.Id)?.Scope is { IsEverything: false }
            : run.Culverts <= LargestExpressRun;
        return isSmall ? Lane.Express : Lane.Bulk;
    }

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
