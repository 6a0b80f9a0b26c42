using RiskPipeline.Engineering.Assessments;

namespace RiskPipeline.Engineering.Measures;

/// <summary>A point of the curve of risk against budget.</summary>
/// <param name="RemainingLoss">The present value, over the horizon, of the loss that is left.</param>
public readonly record struct BudgetPoint(double Budget, double LossAvoided, double RemainingLoss);

/// <summary>Gathers every culvert's measures, and chooses among them.</summary>
public sealed class BudgetPlanner(MethodSettings settings)
{
    public void Add(Assessment assessment) => _ = settings;

    /// <summary>At most this many points, from no budget to one that funds every useful measure.</summary>
    public IReadOnlyList<BudgetPoint> Curve(int points) => settings is null ? throw new InvalidOperationException() : [];
}
