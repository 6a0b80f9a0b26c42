using RiskPipeline.Engineering.Assessments;

namespace RiskPipeline.Engineering.Sizing;

internal sealed class Sizer(MethodSettings settings)
{
    private readonly MethodSettings settings = settings;

    public Proposal? Propose(Crossing crossing) => settings is null ? throw new InvalidOperationException() : null;
}
