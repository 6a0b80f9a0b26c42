using System.Runtime.CompilerServices;
using RiskPipeline.Compute.Methods.Hydraulics;
using RiskPipeline.Compute.Methods.Reliability;

namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>The annual floods whose exceedance probability lies between two values, at one state of blockage.</summary>
internal readonly record struct Branch(double StateProbability, double FromExceedance, double ToExceedance)
{
    public double Probability => StateProbability * (FromExceedance - ToExceedance);
}

/// <summary>Takes each branch of a tree in turn. A struct that implements it costs no call and no allocation.</summary>
internal interface IBranchSink
{
    void Add(in Branch branch, in FloodOutcome outcome);
}

/// <summary>
/// Flood × blockage → damage, for one structure. The hydraulics are solved once, and serve any flood curve.
/// </summary>
internal sealed class EventTree
{
    /// <summary>Rarer floods count as impossible.</summary>
    private const double LeastProbability = 1e-12;

    /// <summary>
    /// Rarer floods are spaced by the fourth root of their probability, which evens out the curve's long tail.
    /// </summary>
    private const double TailProbability = 0.4;

    /// <summary>A stretch that is this much less likely than the washouts found so far gets one node.</summary>
    private const double MinorShare = 0.1;

    /// <summary>
    /// All of a state's larger floods get one node between them, once they are this much less likely.
    /// </summary>
    private const double NegligibleShare = 0.01;

    /// <summary>A stretch whose ends differ this little in probability gets two nodes in place of three.</summary>
    private const double NarrowRatio = 0.05;

    private const int NodesWithProperty = 8;

    private readonly Stakes stakes;
    private readonly Structure structure;
    private readonly Response[] states;
    private readonly bool hasProperty;
    private readonly int fineness;
    private readonly double[] steepShares;

    public EventTree(Stakes stakes, Structure structure)
    {
        this.stakes = stakes;
        this.structure = structure;
        hasProperty = stakes.Upstream is not null;
        fineness = structure.Steep.Fineness(isBent: hasProperty);
        steepShares = structure.Steep.AreAny(structure.Blockers) ? FindSteepShares() : [];
        var blockages = StatesWith(structure.Blockers);
        states = new Response[blockages.Count];
        for (var i = 0; i < states.Length; i++)
        {
            states[i] = new Response(stakes, structure, blockages[i]);
        }
    }

    /// <summary>The response with no more blockage than is observed.</summary>
    public Response Observed => states[0];

    public static double ReturnPeriodYr(double probability) => 1 / Math.Clamp(probability, LeastProbability, 1);

    /// <summary>The annual probability of a peak above a flow, with the neighbour's inflow counted in.</summary>
    public double Exceedance(IFloodCurve floods, double flowM3s) =>
        1 / Math.Max(1, floods.ReturnPeriodYr(flowM3s - structure.InflowM3s)) is >= LeastProbability and var probability
            ? probability
            : 0;

    /// <summary>The same over all states of blockage, each with its own threshold.</summary>
    public double Exceedance(IFloodCurve floods, Func<Response, double> thresholdM3s)
    {
        var probability = 0.0;
        foreach (var state in states)
        {
            probability += state.Probability * Exceedance(floods, thresholdM3s(state));
        }

        return probability;
    }

    public Damage ExpectedDamage(IFloodCurve floods) => Walk(floods, default(Expectation)).Damage(stakes);

    /// <summary>
    /// The expected damage as the structure is, and with other chances for the same mechanisms. One walk serves both,
    /// since the states of blockage are the same and only their probabilities differ.
    /// </summary>
    /// <param name="others">The structure's own blockers in their order.</param>
    public (Damage Own, Damage WithOthers) ExpectedDamage(IFloodCurve floods, Blocker[] others)
    {
        var otherStates = StatesWith(others);
        var own = default(Damage);
        var withOthers = default(Damage);
        var washouts = 0.0;
        for (var i = states.Length - 1; i >= 0; i--)
        {
            var expected = default(Expectation);
            WalkState(floods, states[i], ref washouts, ref expected);
            var damage = expected.Damage(stakes);
            own = own.Plus(1, damage);
            if (states[i].Probability > 0)
            {
                withOthers = withOthers.Plus(otherStates[i].Probability / states[i].Probability, damage);
            }
        }

        return (own, withOthers);
    }

    /// <summary>Hands every branch to the sink, and returns it. The branches' probabilities sum to one.</summary>
    public TSink Walk<TSink>(IFloodCurve floods, TSink sink)
        where TSink : struct, IBranchSink
    {
        // The most blocked first: they carry most of the risk, against which the rest may be negligible.
        var washouts = 0.0;
        for (var i = states.Length - 1; i >= 0; i--)
        {
            WalkState(floods, states[i], ref washouts, ref sink);
        }

        return sink;
    }

    private List<BlockageState> StatesWith(Blocker[] blockers)
    {
        var open = BlockageStates.Of(blockers, structure.Observed.AtInletShare, steepShares, fineness);
        var shut = structure.ShutChance;
        return shut == 0
            ? open
            : [.. open.Select(state => state with { Probability = state.Probability * (1 - shut) }), new(1, shut)];
    }

    /// <param name="washouts">The probability of those found so far, to which this state's are added.</param>
    private void WalkState<TSink>(IFloodCurve floods, Response state, ref double washouts, ref TSink sink)
        where TSink : struct, IBranchSink
    {
        var flowsM3s = state.BreakpointsM3s;
        var from = Exceedance(floods, flowsM3s[0]);
        sink.Add(new Branch(state.Probability, 1, from), state.Unflooded);
        for (var next = 1; from > 0; next++)
        {
            var isNegligible = !hasProperty && state.Probability * from < NegligibleShare * washouts;
            var isLast = next == flowsM3s.Length || isNegligible;
            var highM3s = isLast ? double.MaxValue : flowsM3s[next];
            var to = isLast ? 0 : Math.Min(from, Exceedance(floods, highM3s));
            var stretch = new Stretch(state, flowsM3s[next - 1], highM3s, NodeCount(state, from, to, washouts));
            var split = Math.Clamp(TailProbability, to, from);
            washouts += from > split ? Integrate(floods, stretch, from, split, ref sink) : 0;
            washouts += split > to ? Integrate(floods, stretch, split, to, ref sink) : 0;
            from = to;
        }
    }

    /// <summary>For overtopping and for ponding.</summary>
    private double[] FindSteepShares()
    {
        var (steep, blockers, capacity) = (structure.Steep, structure.Blockers, structure.Capacity);
        return
        [
            .. steep.Of(blockers, share => capacity.FlowM3s(stakes.Fill.HeightM, At(share)) + structure.ReliefM3s),
            .. steep.Of(blockers, share => capacity.CapacityM3s(Situation.Flood, At(share))),
        ];

        Blockage At(double share) => structure.Observed with { InletShare = share };
    }

    /// <param name="washouts">The probability of those found so far.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NodeCount(Response state, double from, double to, double washouts)
    {
        if (hasProperty)
        {
            return NodesWithProperty;
        }

        var isMinor = state.Probability * (from - to) < MinorShare * washouts;
        if (isMinor)
        {
            return 1;
        }

        var isNarrow = from < TailProbability && to > NarrowRatio * from;
        return isNarrow ? 2 : 3;
    }

    /// <summary>
    /// Gauss quadrature over the floods between two exceedance probabilities. Returns the probability of a washout
    /// among them.
    /// </summary>
    private double Integrate<TSink>(IFloodCurve floods, Stretch stretch, double from, double to, ref TSink sink)
        where TSink : struct, IBranchSink
    {
        var rule = GaussRule.Of(stretch.Nodes);
        var isTail = from <= TailProbability && rule.Length > 1;
        var (start, end) = isTail ? (Math.Sqrt(Math.Sqrt(from)), Math.Sqrt(Math.Sqrt(to))) : (from, to);
        var washouts = 0.0;
        for (var i = 0; i < rule.Length; i++)
        {
            var at = double.Lerp(start, end, rule[i].At);
            var (exceedance, slope) = isTail ? (at * at * at * at, 4 * at * at * at) : (at, 1);
            var next = i == rule.Length - 1 ? to : Math.Max(to, from - (rule[i].Weight * slope * (start - end)));

            // Rounding, or a level part of the curve, must not carry a node across a breakpoint.
            var lowestM3s = (stretch.LowM3s * (1 + 1e-12)) + 1e-12;
            var peakM3s = double.MinNative(
                double.MaxNative(floods.FloodM3s(1 / exceedance) + structure.InflowM3s, lowestM3s),
                stretch.HighM3s
            );
            var branch = new Branch(stretch.State.Probability, from, next);
            var outcome = stretch.State.At(peakM3s);
            sink.Add(branch, outcome);
            washouts += branch.Probability * outcome.Chances.ByFlood;
            from = next;
        }

        return washouts;
    }

    /// <summary>The flows between two neighbouring breakpoints.</summary>
    private readonly record struct Stretch(Response State, double LowM3s, double HighM3s, int Nodes);
}
