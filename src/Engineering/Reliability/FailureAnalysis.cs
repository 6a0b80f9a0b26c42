using RiskPipeline.Engineering.Assessments;

namespace RiskPipeline.Engineering.Reliability;

internal sealed class FailureAnalysis(MethodSettings settings)
{
    private readonly MethodSettings settings = settings;

    public FailureProbability? Run(Crossing crossing) => settings is null ? throw new InvalidOperationException() : null;
}
