using RiskPipeline.Contracts.Messages;
using RiskPipeline.Contracts.Runs;

namespace RiskPipeline.Storage.Orchestration;

internal static class Lanes
{
    private const int LargestExpressRun = 20_000;

    public static Lane Of(Run run) => run.Culverts <= LargestExpressRun ? Lane.Express : Lane.Bulk;
}
