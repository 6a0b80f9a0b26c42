using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Engineering.Embankments;

namespace RiskPipeline.Engineering.Losses;

internal sealed class LossAnalysis(MethodSettings settings)
{
    private readonly MethodSettings settings = settings;

    public LossResult? Run(Crossing crossing, CheckResult[] checks) => settings is null ? throw new InvalidOperationException() : null;
}
