namespace RiskPipeline.Compute.Methods.Measures;

/// <param name="Taken">For each group, the index of its choice.</param>
/// <param name="UpperBound">
/// No solution has a larger benefit. It equals the total's where that is proved the best.
/// </param>
internal sealed record KnapsackSolution(int[] Taken, Choice Total, double UpperBound);

/// <summary>
/// The multiple-choice knapsack problem. Its linear relaxation gives a first solution and a bound,
/// and <see cref="CoreSearch"/> then closes the gap among the groups near the margin.
/// </summary>
internal static class Knapsack
{
    /// <param name="groups">One of each is taken. The first is to spend nothing, and none exceeds the budget.</param>
    public static KnapsackSolution Solve(List<Choice[]> groups, long budget)
    {
        var steps = groups.SelectMany(HullSteps).OrderByDescending(step => step.Rate).ToList();
        var taken = new int[groups.Count];
        var total = default(Choice);
        var next = 0;
        while (next < steps.Count && TryTake(steps[next]))
        {
            next++;
        }

        if (next == steps.Count)
        {
            return new(taken, total, total.Benefit);
        }

        var rate = steps[next].Rate;
        var relaxed = new KnapsackSolution([.. taken], total, total.Benefit + (rate * (budget - total.Cost)));
        while (++next < steps.Count)
        {
            TryTake(steps[next]);
        }

        return new CoreSearch(groups, budget, rate, relaxed, relaxed with { Taken = taken, Total = total }).Improve();

        bool TryTake(Step step)
        {
            var after = total + groups[step.Group][step.To] - groups[step.Group][taken[step.Group]];
            if (after.Cost > budget)
            {
                return false;
            }

            total = after;
            taken[step.Group] = step.To;
            return true;
        }
    }

    private static IEnumerable<Step> HullSteps(Choice[] choices, int group)
    {
        var inHand = default(Choice);
        var rate = double.PositiveInfinity;
        while (Choice.NextOnHull(choices, inHand) is >= 0 and var next)
        {
            // Rounding must not put a group's later step before its earlier one.
            rate = Math.Min(rate, (choices[next] - inHand).BenefitPerCost);
            yield return new(rate, group, next);
            inHand = choices[next];
        }
    }

    private readonly record struct Step(double Rate, int Group, int To);
}
