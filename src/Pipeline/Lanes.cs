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

    public static Lane Of(Run run) => run.Culverts <= LargestExpressRun ? Lane.Express : Lane.Bulk;
}
