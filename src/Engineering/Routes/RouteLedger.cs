using RiskPipeline.Engineering.Assessments;

namespace RiskPipeline.Engineering.Routes;

public sealed class RouteLedger(MethodSettings settings)
{
    private readonly MethodSettings settings = settings;

    public void Add(Assessment assessment) => _ = settings;

    public IReadOnlyList<RouteResult> Results() => settings is null ? throw new InvalidOperationException() : [];
}
