using RiskPipeline.Engineering.Assessments;

namespace RiskPipeline.Engineering.Reliability;

internal sealed class ReliabilityAnalysis(MethodSettings settings)
{
    private readonly MethodSettings settings = settings;

    public ReliabilityResult? Run(Crossing crossing) => settings is null ? throw new InvalidOperationException() : null;
}
