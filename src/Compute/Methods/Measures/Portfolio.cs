using RiskPipeline.Model.Results;

namespace RiskPipeline.Compute.Methods.Measures;

/// <param name="Position">The culvert's place in the order of adding, from zero.</param>
public readonly record struct PlannedMeasure(int Position, MeasureKind Kind);

/// <summary>What to do with a budget. Losses are present values over the horizon.</summary>
public sealed record BudgetPlan
{
    /// <summary>By rising position.</summary>
    public required IReadOnlyList<PlannedMeasure> Measures { get; init; }

    public required double CapitalCost { get; init; }

    public required double LossAvoided { get; init; }

    /// <summary>No plan of measures worth buying avoids more within the budget, whatever it funds first.</summary>
    public required double UpperBound { get; init; }

    /// <summary>Culverts that need a measure, but have none with a price. No plan includes them.</summary>
    public required int NotPriced { get; init; }

    /// <summary>Culverts of priority 1, priced or not, that still miss their criterion after the plan.</summary>
    public required int Priority1Left { get; init; }

    /// <summary>What is left of the budget.</summary>
    public double Unspent { get; init; }

    /// <summary>Culverts with no expected loss, whether or not they are known to need a measure.</summary>
    public int NotAssessed { get; init; }

    /// <summary>Culverts of priorities 1 to 3, priced or not, that still miss their criterion after the plan.</summary>
    public int CriterionLeft { get; init; }
}

/// <summary>
/// Gathers the measures that are worth buying, at about 100 bytes for each culvert that has any, and chooses at most
/// one for each culvert.
/// </summary>
public sealed class Portfolio
{
    private const double LargestBudget = 1e18;

    private readonly ChoiceGroups groups = new();
    private readonly List<Candidate> candidates = [];

    /// <summary>One for each choice of each group, in their order.</summary>
    private readonly List<Label> labels = [];
    private int added;
    private int notPriced;
    private int notAssessed;
    private int priority1;
    private int missingCriterion;

    /// <summary>Ties go to the culvert that is added first.</summary>
    public void Add(Assessment assessment)
    {
        var verdict = assessment.Verdict;
        var isPriority1 = verdict.Priority == Priority.ActNow;
        var hasPricedMeasure = Array.Exists(assessment.Full?.Measures ?? [], each => each.Kind != MeasureKind.None);
        priority1 += isPriority1 ? 1 : 0;
        missingCriterion += Funding.MissesCriterion(verdict) ? 1 : 0;
        notPriced += !hasPricedMeasure && MeasureAnalysis.IsNeeded(verdict) ? 1 : 0;
        notAssessed += assessment.Full?.Loss?.ExpectedAnnualLoss is null ? 1 : 0;
        if (Funding.Eligible(assessment) is { Length: > 0 } eligible)
        {
            groups.Add(Array.ConvertAll(eligible, Choice.Of));
            candidates.Add(new(added, labels.Count, isPriority1));
            labels.AddRange(eligible.Select(measure => new Label(measure.Kind, Funding.Restores(measure, verdict))));
        }

        added++;
    }

    /// <summary>
    /// The measures that avoid the most loss for a capital budget, among those that pay or restore the criterion.
    /// </summary>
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
        var total = default(Choice);
        var restored = 0;
        var restoredPriority1 = 0;
        for (var group = 0; group < taken.Length; group++)
        {
            if (taken[group] < 0)
            {
                continue;
            }

            var label = LabelOf(group, taken[group]);
            measures.Add(new(candidates[group].Position, label.Kind));
            total += groups.At(group, taken[group]);
            restored += label.Restores ? 1 : 0;
            restoredPriority1 += RestoresPriority1(group, taken[group]) ? 1 : 0;
        }

        var isProvedBest = !isPriority1First && free.UpperBound == free.Total.Benefit;
        return new BudgetPlan
        {
            Measures = measures,
            CapitalCost = total.Cost,
            LossAvoided = total.Benefit,
            UpperBound = isProvedBest ? total.Benefit : Math.Max(free.UpperBound, total.Benefit),
            NotPriced = notPriced,
            Priority1Left = priority1 - restoredPriority1,
            Unspent = budget - total.Cost,
            NotAssessed = notAssessed,
            CriterionLeft = missingCriterion - restored,
        };
    }

    private Label LabelOf(int group, int index) => labels[candidates[group].FirstLabel + index];

    private bool RestoresPriority1(int group, int index) =>
        candidates[group].IsPriority1 && LabelOf(group, index).Restores;

    private int[] Priority1First(long money)
    {
        var (first, spent) = RestorePriority1(money);
        var upgrades = new ChoiceGroups();
        for (var group = 0; group < groups.Count; group++)
        {
            var choices = new Choice[groups[group].Length];
            for (var index = 0; index < choices.Length; index++)
            {
                var undoesCure = first[group] >= 0 && !RestoresPriority1(group, index);
                choices[index] = undoesCure ? default : groups[group][index] - groups.At(group, first[group]);
            }

            upgrades.Add(choices);
        }

        return
        [
            .. Knapsack
                .Solve(upgrades, money - spent)
                .Taken.Select((index, group) => upgrades.At(group, index).Benefit > 0 ? index : first[group]),
        ];
    }

    private (int[] Taken, long Spent) RestorePriority1(long money)
    {
        var cheapest = new int[groups.Count];
        var offers = new ChoiceGroups();
        for (var group = 0; group < groups.Count; group++)
        {
            cheapest[group] = CheapestRestoring(group);
            offers.Add(groups.At(group, cheapest[group]));
        }

        var solution = Knapsack.Solve(offers, money);
        var spent = solution.Total.Cost;
        for (var group = 0; group < cheapest.Length; group++)
        {
            if (solution.Taken[group] >= 0)
            {
                continue;
            }

            // A measure that avoids no priced loss is still owed to priority 1.
            var cost = offers[group][0].Cost;
            if (spent + cost <= money)
            {
                spent += cost;
            }
            else
            {
                cheapest[group] = -1;
            }
        }

        return (cheapest, spent);
    }

    private int CheapestRestoring(int group)
    {
        var best = -1;
        for (var index = 0; index < groups[group].Length; index++)
        {
            var isCheaper = best < 0 || groups[group][index].Cost < groups[group][best].Cost;
            if (isCheaper && RestoresPriority1(group, index))
            {
                best = index;
            }
        }

        return best;
    }

    private readonly record struct Candidate(int Position, int FirstLabel, bool IsPriority1);

    private readonly record struct Label(MeasureKind Kind, bool Restores);
}
