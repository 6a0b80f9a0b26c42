namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>
/// Dynamic programming over changes to the relaxation's solution, the groups nearest the margin first. At the marginal
/// rate each change has a regret, rate × cost − benefit, which is never negative. No solution with that change can beat
/// the relaxation's bound less the regret, so changes whose regret exceeds the gap to the best so far are never tried.
/// </summary>
/// <param name="rate">The benefit per cost of the first step that did not fit.</param>
/// <param name="relaxed">All the steps before that one.</param>
/// <param name="greedy">The solution to beat.</param>
internal sealed class CoreSearch(
    List<Choice[]> groups,
    long budget,
    double rate,
    KnapsackSolution relaxed,
    KnapsackSolution greedy
)
{
    /// <summary>
    /// Bounds the time and memory. A search that reaches it keeps its best solution and the relaxation's bound.
    /// </summary>
    private const int MostStates = 10_000_000;

    private State best = new(greedy.Total, null);

    private double Gap => relaxed.UpperBound - best.Total.Benefit;

    public KnapsackSolution Improve()
    {
        var core = NearestTheMargin();
        var states = new List<State> { new(relaxed.Total, null) };
        var spare = new List<State>();
        var visited = 0;
        for (var i = 0; i < core.Count && core[i].Least < Gap && states.Count > 0 && visited <= MostStates; i++)
        {
            var group = core[i].Group;
            var rest = i + 1 < core.Count ? core[i + 1] : new Regrets(Gap, 0, 0, 0);
            List<State> before = [.. states];
            foreach (var swap in Swaps(group))
            {
                visited += states.Count + before.Count;
                Merge(states, before, swap, rest, spare);
                (states, spare) = (spare, states);
            }
        }

        var taken = best.Total == greedy.Total ? greedy.Taken : relaxed.Taken;
        for (var link = best.Swaps; link is not null; link = link.Earlier)
        {
            taken[link.Swap.Group] = link.Swap.Index;
        }

        var bound = visited > MostStates ? Math.Max(relaxed.UpperBound, best.Total.Benefit) : best.Total.Benefit;
        return new(taken, best.Total, bound);
    }

    /// <summary>From the relaxation's choice to each other that could be part of a better solution.</summary>
    private IEnumerable<Swap> Swaps(int group) =>
        groups[group]
            .Select((choice, index) => new Swap(group, index, choice - groups[group][relaxed.Taken[group]]))
            .Where(swap => swap.Change != default && Regret(swap.Change) < Gap);

    private double Regret(Choice change) => (rate * change.Cost) - change.Benefit;

    /// <summary>
    /// The lists rise in cost. A state is kept if it beats every cheaper one, and further changes could make it the
    /// best.
    /// </summary>
    private void Merge(List<State> kept, List<State> changing, Swap swap, Regrets rest, List<State> merged)
    {
        merged.Clear();
        var nextKept = 0;
        var nextChanging = 0;
        while (nextKept < kept.Count || nextChanging < changing.Count)
        {
            var isChanged =
                nextKept == kept.Count
                || (
                    nextChanging < changing.Count
                    && changing[nextChanging].Total.Cost + swap.Change.Cost < kept[nextKept].Total.Cost
                );
            var state = isChanged ? changing[nextChanging++] : kept[nextKept++];
            var total = isChanged ? state.Total + swap.Change : state.Total;
            var isBest = total.Cost <= budget && total.Benefit > best.Total.Benefit;
            var toCome = Math.Max(
                rest.Least,
                (budget - total.Cost) * (total.Cost > budget ? -rest.PerSaving : rest.PerSpending)
            );
            var beatsCheaper = merged.Count == 0 || total.Benefit > merged[^1].Total.Benefit;
            var mayBecomeBest = Regret(total - relaxed.Total) + toCome < Gap;
            if (isBest || (beatsCheaper && mayBecomeBest))
            {
                merged.Add(isChanged ? new(total, new Link(swap, state.Swaps)) : state);
                best = isBest ? merged[^1] : best;
            }
        }
    }

    /// <summary>
    /// The groups that could change, by rising regret. Each carries the least regrets of itself and all after it.
    /// </summary>
    private List<Regrets> NearestTheMargin()
    {
        var core = Enumerable
            .Range(0, groups.Count)
            .Where(group => Swaps(group).Any())
            .Select(group => Swaps(group).Select(RegretsOf).Aggregate((least, next) => least.OrLess(next)))
            .Where(regrets => regrets.Least < Gap)
            .OrderBy(regrets => regrets.Least)
            .ToList();
        for (var i = core.Count - 2; i >= 0; i--)
        {
            core[i] = core[i].OrLess(core[i + 1]);
        }

        return core;
    }

    /// <summary>Money left unspent is regretted at the full rate.</summary>
    private Regrets RegretsOf(Swap swap)
    {
        var regret = Math.Max(0, Regret(swap.Change));
        var perSaving = swap.Change.Cost < 0 ? regret / -swap.Change.Cost : double.MaxValue;
        var perSpending = swap.Change.Cost > 0 ? Math.Min(rate, regret / swap.Change.Cost) : rate;
        return new(regret, perSaving, perSpending, swap.Group);
    }

    /// <summary>
    /// The least regret of any change, and the least for each unit of money that a change saves or spends.
    /// </summary>
    private readonly record struct Regrets(double Least, double PerSaving, double PerSpending, int Group)
    {
        public Regrets OrLess(Regrets other) =>
            new(
                Math.Min(Least, other.Least),
                Math.Min(PerSaving, other.PerSaving),
                Math.Min(PerSpending, other.PerSpending),
                Group
            );
    }

    private readonly record struct Swap(int Group, int Index, Choice Change);

    private readonly record struct State(Choice Total, Link? Swaps);

    private sealed record Link(Swap Swap, Link? Earlier);
}
