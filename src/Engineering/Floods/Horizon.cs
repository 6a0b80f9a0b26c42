using RiskPipeline.Engineering.Assessments;

namespace RiskPipeline.Engineering.Floods;

internal sealed class Horizon(MethodSettings settings)
{
    private readonly MethodSettings settings = settings;

    public int? FirstYearMissed(Crossing crossing, CoreResult core) => settings is null ? throw new InvalidOperationException() : null;
}
