using RiskPipeline.Model.Runs;

namespace RiskPipeline.Pipeline;

/// <summary>Small runs have queues of their own, so that they never wait behind a national one.</summary>
internal enum Lane
{
    Bulk,
    Express,
}

internal static class Lanes
{
    private const int LargestExpressRun = 20_000;

    /// <summary>Until a run is read, only its scope tells of its size.</summary>
    public static Lane Of(Store store, Run run)
    {
        var isSmall = run.IngestedAt is null
            ? store.Runs.Request(run.Id)?.Scope is { IsEverything: false }
            : run.Culverts <= LargestExpressRun;
        return isSmall ? Lane.Express : Lane.Bulk;
    }
}
