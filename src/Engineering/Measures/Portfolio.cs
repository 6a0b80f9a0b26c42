using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Engineering.Priorities;

namespace RiskPipeline.Engineering.Measures;

/// <param name="Position">The culvert's place in the order of adding, from zero.</param>
public readonly record struct PlannedMeasure(int Position, MeasureKind Kind);

/// <summary>What to do with a budget. Losses are present values over the horizon.</summary>
public sealed record BudgetPlan
{
    /// <summary>By rising position.</summary>
    public required IReadOnlyList<PlannedMeasure> Measures { get; init; }

    public required double CapitalCost { get; init; }

    public required double LossAvoided { get; init; }

    /// <summary>No plan within the budget avoids more, whatever it funds first.</summary>
    public required double UpperBound { get; init; }

    /// <summary>Culverts that need a measure, but have no loss to weigh it against. No plan includes them.</summary>
    public required int NotPriced { get; init; }

    /// <summary>Culverts of priority 1, priced or not, that still miss their criterion after the plan.</summary>
    public required int Priority1Left { get; init; }
}

/// <summary>
/// Gathers every culvert's measures, at about 100 bytes for each that has any, and chooses at most one for each.
/// </summary>
public sealed class Portfolio
{
    private const double LargestBudget = 1e18;

    private static readonly int KindCount = Enum.GetValues<MeasureKind>().Length;

    private readonly ChoiceGroups groups = new();
    private readonly List<Candidate> candidates = [];
    private int added;
    private int notPriced;
    private int priority1;

    /// <summary>Ties go to the culvert that is added first.</summary>
    public void Add(Assessment assessment)
    {
        var (measures, isPriority1) = (assessment.Full?.Measures ?? [], assessment.Verdict.Priority == Priority.ActNow);
        priority1 += isPriority1 ? 1 : 0;
        notPriced += measures.Length == 0 && MeasureAnalysis.IsNeeded(assessment.Verdict) ? 1 : 0;
        if (measures.Length > 0)
        {
            // A choice's index is its kind. One that is not offered is worth nothing, and so is never taken.
            Span<Choice> choices = stackalloc Choice[KindCount];
            var restoring = 0;
            foreach (var measure in measures)
            {
                choices[(int)measure.Kind] = Choice.Of(measure);
                restoring |= isPriority1 && measure.RestoresCriterion ? 1 << (int)measure.Kind : 0;
            }

            groups.Add(choices);
            candidates.Add(new(added, restoring));
        }

        added++;
    }

    /// <summary>The measures that avoid the most loss for a capital budget.</summary>
    /// <param name="isPriority1First">
    /// First give culverts of priority 1 the cheapest measure that restores the criterion, as far as the money goes.
    /// What is left may improve on those, or go elsewhere.
    /// </param>
    public BudgetPlan Plan(double budget, bool isPriority1First = false)
    {
        var money =
            budget >= 0
                ? (long)Math.Min(budget, LargestBudget)
                : throw new ArgumentOutOfRangeException(nameof(budget), budget, "A budget cannot be negative.");
        var free = Knapsack.Solve(groups, money);
        var taken = isPriority1First ? Priority1First(money) : free.Taken;
        List<PlannedMeasure> measures = [];
        var (total, restored) = (default(Choice), 0);
        for (var group = 0; group < taken.Length; group++)
        {
            // Priority 1 may be owed a measure that neither costs nor avoids anything.
            if (
                taken[group] > (int)MeasureKind.None
                && (groups.At(group, taken[group]) != default || candidates[group].Restores(taken[group]))
            )
            {
                measures.Add(new(candidates[group].Position, (MeasureKind)taken[group]));
                total += groups.At(group, taken[group]);
                restored += candidates[group].Restores(taken[group]) ? 1 : 0;
            }
        }

        var isProvedBest = !isPriority1First && free.UpperBound == free.Total.Benefit;
        return new BudgetPlan
        {
            Measures = measures,
            CapitalCost = total.Cost,
            LossAvoided = total.Benefit,
            UpperBound = isProvedBest ? total.Benefit : Math.Max(free.UpperBound, total.Benefit),
            NotPriced = notPriced,
            Priority1Left = priority1 - restored,
        };
    }

    private int[] Priority1First(long money)
    {
        var (first, spent) = RestorePriority1(money);
        var upgrades = new ChoiceGroups();
        Span<Choice> choices = stackalloc Choice[KindCount];
        for (var group = 0; group < groups.Count; group++)
        {
            for (var kind = 0; kind < choices.Length; kind++)
            {
                choices[kind] =
                    first[group] < 0 || candidates[group].Restores(kind)
                        ? groups[group][kind] - groups.At(group, first[group])
                        : default;
            }

            upgrades.Add(choices);
        }

        return
        [
            .. Knapsack
                .Solve(upgrades, money - spent)
                .Taken.Select((kind, group) => upgrades.At(group, kind).Benefit > 0 ? kind : first[group]),
        ];
    }

    private (int[] Taken, long Spent) RestorePriority1(long money)
    {
        var (cheapest, offers) = (new int[groups.Count], new ChoiceGroups());
        for (var group = 0; group < groups.Count; group++)
        {
            cheapest[group] = CheapestRestoring(group);
            offers.Add(groups.At(group, cheapest[group]));
        }

        var solution = Knapsack.Solve(offers, money);
        var spent = solution.Total.Cost;
        for (var group = 0; group < cheapest.Length; group++)
        {
            // A measure that avoids no priced loss is still owed to priority 1.
            if (solution.Taken[group] < 0 && offers[group][0].Cost is var cost)
            {
                (cheapest[group], spent) = spent + cost <= money ? (cheapest[group], spent + cost) : (-1, spent);
            }
        }

        return (cheapest, spent);
    }

    private int CheapestRestoring(int group)
    {
        var best = -1;
        for (var kind = 0; kind < groups[group].Length; kind++)
        {
            best =
                candidates[group].Restores(kind) && (best < 0 || groups[group][kind].Cost < groups[group][best].Cost)
                    ? kind
                    : best;
        }

        return best;
    }

    /// <param name="Restoring">
    /// At a culvert of priority 1, a bit for each kind of measure that restores the criterion.
    /// </param>
    private readonly record struct Candidate(int Position, int Restoring)
    {
        public bool Restores(int kind) => ((Restoring >> kind) & 1) == 1;
    }
}
