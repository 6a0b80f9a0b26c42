namespace RiskPipeline.Compute.Methods.Measures;

/// <param name="Taken">For each group, the index of its choice, or -1.</param>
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
    public static KnapsackSolution Solve(ChoiceGroups groups, long budget)
    {
        var steps = HullSteps(groups, budget);
        var taken = new int[groups.Count];
        Array.Fill(taken, -1);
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
            var after = total + groups.At(step.Group, step.To) - groups.At(step.Group, taken[step.Group]);
            if (after.Cost > budget)
            {
                return false;
            }

            total = after;
            taken[step.Group] = step.To;
            return true;
        }
    }

    /// <summary>Every step along every group's hull, the best value for money first.</summary>
    private static List<Step> HullSteps(ChoiceGroups groups, long budget)
    {
        List<Step> steps = [];
        Span<Choice> buffer = stackalloc Choice[byte.MaxValue];
        for (var group = 0; group < groups.Count; group++)
        {
            // A choice that the whole budget cannot buy would only loosen the bound.
            var choices = buffer[..groups[group].Length];
            for (var i = 0; i < choices.Length; i++)
            {
                choices[i] = groups[group][i].Cost <= budget ? groups[group][i] : default;
            }

            var inHand = default(Choice);
            var rate = double.PositiveInfinity;
            var order = (byte)0;
            while (Choice.NextOnHull(choices, inHand) is >= 0 and var next)
            {
                // Rounding must not put a group's later step before its earlier one.
                rate = Math.Min(rate, (choices[next] - inHand).BenefitPerCost);
                steps.Add(new(rate, group, order++, (byte)next));
                inHand = choices[next];
            }
        }

        steps.Sort();
        return steps;
    }

    private readonly record struct Step(double Rate, int Group, byte Order, byte To) : IComparable<Step>
    {
        public int CompareTo(Step other) =>
            Rate != other.Rate ? other.Rate.CompareTo(Rate) : (Group, Order).CompareTo((other.Group, other.Order));
    }
}
