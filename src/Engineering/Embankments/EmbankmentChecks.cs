using RiskPipeline.Engineering.Assessments;

namespace RiskPipeline.Engineering.Embankments;

internal sealed class EmbankmentChecks(MethodSettings settings)
{
    private readonly MethodSettings settings = settings;

    public CheckResult[] Run(Crossing crossing, CoreResult core) => settings is null ? throw new InvalidOperationException() : [];
}
