using RiskPipeline.Engineering.Assessments;

namespace RiskPipeline.Engineering.Hydraulics;

internal sealed class Hds5CrossCheck(MethodSettings settings)
{
    private readonly MethodSettings settings = settings;

    public CrossCheck? Run(Crossing crossing, CoreResult core) => settings is null ? throw new InvalidOperationException() : null;
}
