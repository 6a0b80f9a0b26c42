namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>A point of the curve of risk against budget.</summary>
/// <param name="RemainingLoss">The present value, over the horizon, of the loss that is left.</param>
public readonly record struct BudgetPoint(double Budget, double LossAvoided, double RemainingLoss);

/// <summary>
/// The curve of risk against budget, in constant memory and whatever the order of adding. <see cref="Programme"/>
/// chooses for one budget.
/// </summary>
public sealed class BudgetPlanner(MethodSettings settings)
{
    /// <summary>Steps whose benefit per cost differs by under 1 % are funded together.</summary>
    private const int BandsPerDoubling = 70;

    private const double WidestRateDoublings = 40;

    private readonly double annuityYr = new Discounting(settings.Economy).AnnuityYr;
    private readonly Dictionary<int, (ExactSum Cost, ExactSum Benefit)> bands = [];
    private ExactSum totalLoss;

    public void Add(Assessment assessment) => Add(Need.LossOf(assessment, annuityYr), Need.Of(assessment, 0, settings));

    internal void Add(double loss, Need? need)
    {
        totalLoss += loss;
        var cleaning = Choice.Of(need?.Cleaning);
        ReadOnlySpan<Choice> choices = [cleaning, cleaning + Choice.Of(need?.Main)];
        var inHand = default(Choice);
        while (Choice.NextOnHull(choices, inHand) is >= 0 and var next)
        {
            var step = choices[next] - inHand;
            var band = BandOf(step);
            var (cost, benefit) = bands.GetValueOrDefault(band);
            bands[band] = (cost + step.Cost, benefit + step.Benefit);
            inHand = choices[next];
        }
    }

    /// <summary>
    /// At most this many points, from no budget to one that funds every recommendation that avoids a loss, and none
    /// where no measure avoids any loss. Each is a best plan for its budget.
    /// </summary>
    public IReadOnlyList<BudgetPoint> Curve(int points)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(points, 2);
        List<BudgetPoint> all = [new(0, 0, totalLoss.Value)];
        foreach (var (cost, benefit) in bands.OrderByDescending(band => band.Key).Select(band => band.Value))
        {
            var budget = all[^1].Budget + cost.Value;
            var avoided = all[^1].LossAvoided + benefit.Value;
            all.RemoveAll(point => point.Budget == budget);
            all.Add(new(budget, avoided, Math.Max(0, totalLoss.Value - avoided)));
        }

        if (bands.Count == 0)
        {
            return [];
        }

        return all.Count <= points ? all : Thin(all, points);
    }

    private static int BandOf(Choice step)
    {
        if (step.Cost == 0)
        {
            return int.MaxValue;
        }

        var doublings = Math.Clamp(Math.Log2(step.BenefitPerCost), -WidestRateDoublings, WidestRateDoublings);
        return (int)Math.Floor(BandsPerDoubling * doublings);
    }

    /// <summary>
    /// Spaces the points evenly along the curve, so that its steep start and its long tail both show.
    /// </summary>
    private static BudgetPoint[] Thin(List<BudgetPoint> all, int points)
    {
        var end = all[^1];
        double Along(BudgetPoint point) => (point.Budget / end.Budget) + (point.LossAvoided / end.LossAvoided);
        var inner = Enumerable
            .Range(1, points - 2)
            .Select(i => all.MinBy(point => Math.Abs(Along(point) - (2.0 * i / (points - 1)))));
        return [.. inner.Prepend(all[0]).Append(end).Distinct()];
    }
}
