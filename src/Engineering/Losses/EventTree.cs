using RiskPipeline.Engineering.Floods;
using RiskPipeline.Engineering.Numerics;

namespace RiskPipeline.Engineering.Losses;

/// <summary>The annual floods whose exceedance probability lies between two values, at one state of blockage, and the peak that stands for them.</summary>
internal readonly record struct Branch(Response State, double FromExceedance, double ToExceedance, double PeakM3s)
{
    public double Probability => State.Probability * (FromExceedance - ToExceedance);
}

/// <summary>Takes each branch of a tree in turn. A struct that implements it costs no call and no allocation.</summary>
internal interface IBranchSink
{
    void Add(in Branch branch, in Outcome outcome);
}

/// <summary>Flood × blockage → damage, for one structure. The hydraulics are solved once, and serve any flood curve.</summary>
internal sealed class EventTree
{
    /// <summary>Rarer floods count as impossible.</summary>
    public const double LeastProbability = 1e-12;

    /// <summary>Rarer floods are spaced by the fourth root of their probability, which evens out the curve's long tail.</summary>
    private const double TailProbability = 0.4;

    /// <summary>A stretch that is this much less likely than the washouts found so far gets one node.</summary>
    private const double NegligibleShare = 0.01;

    private const int Nodes = 3;
    private const int NodesWithProperty = 8;

    private readonly Response[] states;
    private readonly double inflowM3s;
    private readonly bool hasProperty;

    public EventTree(Stakes stakes, Structure structure)
    {
        var blockages = BlockageStates.Of(structure.Blockers, structure.Observed.AtInletShare);
        (inflowM3s, hasProperty) = (structure.InflowM3s, stakes.Upstream is not null);
        states = new Response[blockages.Count];
        for (var i = 0; i < states.Length; i++)
        {
            states[i] = new Response(stakes, structure, blockages[i]);
        }
    }

    /// <summary>The response with no more blockage than is observed.</summary>
    public Response Observed => states[0];

    /// <summary>The annual probability of a peak above a flow, with the neighbour's inflow counted in.</summary>
    public double Exceedance(IFloodCurve floods, double flowM3s) =>
        1 / Math.Max(1, floods.ReturnPeriodYr(flowM3s - inflowM3s)) is >= LeastProbability and var probability ? probability : 0;

    public Expectation Expect(IFloodCurve floods) => Walk(floods, default(Expectation));

    /// <summary>Hands every branch to the sink, and returns it. The branches' probabilities sum to one.</summary>
    public TSink Walk<TSink>(IFloodCurve floods, TSink sink)
        where TSink : struct, IBranchSink
    {
        // The most blocked first: they carry most of the risk, against which the rest may be negligible.
        var washouts = 0.0;
        for (var i = states.Length - 1; i >= 0; i--)
        {
            var (state, flowsM3s) = (states[i], states[i].BreakpointsM3s);
            var from = Exceedance(floods, flowsM3s[0]);
            sink.Add(new Branch(state, 1, from, 0), default);
            for (var next = 1; from > 0; next++)
            {
                var highM3s = next < flowsM3s.Length ? flowsM3s[next] : double.MaxValue;
                var to = next < flowsM3s.Length ? Math.Min(from, Exceedance(floods, highM3s)) : 0;
                var nodes = hasProperty ? NodesWithProperty : state.Probability * (from - to) < NegligibleShare * washouts ? 1 : Nodes;
                var stretch = new Stretch(state, flowsM3s[next - 1], highM3s, nodes);
                washouts += Integrate(floods, stretch, from, Math.Max(to, TailProbability), ref sink);
                washouts += Integrate(floods, stretch, Math.Min(from, TailProbability), to, ref sink);
                from = to;
            }
        }

        return sink;
    }

    /// <summary>Gauss quadrature over the floods between two exceedance probabilities. Returns the probability of a washout among them.</summary>
    private double Integrate<TSink>(IFloodCurve floods, Stretch stretch, double from, double to, ref TSink sink)
        where TSink : struct, IBranchSink
    {
        if (from <= to)
        {
            return 0;
        }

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
            var peakM3s = Math.Min(Math.Max(floods.FloodM3s(1 / exceedance) + inflowM3s, (stretch.LowM3s * (1 + 1e-12)) + 1e-12), stretch.HighM3s);
            var (branch, outcome) = (new Branch(stretch.State, from, next, peakM3s), stretch.State.At(peakM3s));
            sink.Add(branch, outcome);
            washouts += branch.Probability * outcome.Chances.Any;
            from = next;
        }

        return washouts;
    }

    /// <summary>The flows between two neighbouring breakpoints.</summary>
    private readonly record struct Stretch(Response State, double LowM3s, double HighM3s, int Nodes);
}
