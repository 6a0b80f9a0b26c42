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
    ChoiceGroups groups,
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
            for (var index = -1; index < groups[group].Length; index++)
            {
                if (Change(group, index) is { } change)
                {
                    visited += states.Count + before.Count;
                    Merge(states, before, new(group, index, change), rest, spare);
                    (states, spare) = (spare, states);
                }
            }
        }

        var taken = best.Total == greedy.Total ? greedy.Taken : relaxed.Taken;
        for (var link = best.Swaps; link is not null; link = link.Earlier)
        {
            taken[link.Group] = link.Index;
        }

        return new(
            taken,
            best.Total,
            visited > MostStates ? Math.Max(relaxed.UpperBound, best.Total.Benefit) : best.Total.Benefit
        );
    }

    /// <summary>From the relaxation's choice to another. Null where that cannot be part of a better solution.</summary>
    private Choice? Change(int group, int index) =>
        groups.At(group, index) - groups.At(group, relaxed.Taken[group]) is var change
        && change != default
        && groups.At(group, index).Cost <= budget
        && Regret(change) < Gap
            ? change
            : null;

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
                merged.Add(isChanged ? new(total, new Link(swap.Group, swap.Index, state.Swaps)) : state);
                best = isBest ? merged[^1] : best;
            }
        }
    }

    /// <summary>
    /// The groups that could change, by rising regret. Each carries the least regrets of itself and all after it.
    /// </summary>
    private List<Regrets> NearestTheMargin()
    {
        List<Regrets> core = [];
        for (var group = 0; group < groups.Count; group++)
        {
            // Money left unspent is regretted at the full rate.
            var found = new Regrets(double.MaxValue, double.MaxValue, rate, group);
            for (var index = -1; index < groups[group].Length; index++)
            {
                if (Change(group, index) is { } change && Math.Max(0, Regret(change)) is var regret)
                {
                    found = found.OrLess(
                        new(
                            regret,
                            change.Cost < 0 ? regret / -change.Cost : double.MaxValue,
                            change.Cost > 0 ? regret / change.Cost : rate,
                            group
                        )
                    );
                }
            }

            if (found.Least < Gap)
            {
                core.Add(found);
            }
        }

        core.Sort((a, b) => (a.Least, a.Group).CompareTo((b.Least, b.Group)));
        for (var i = core.Count - 2; i >= 0; i--)
        {
            core[i] = core[i].OrLess(core[i + 1]);
        }

        return core;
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

    private sealed record Link(int Group, int Index, Link? Earlier);
}
