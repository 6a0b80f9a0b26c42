using RiskPipeline.Compute.Methods.Bridges.Flow;
using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Compute.Methods.Reliability;
using RiskPipeline.Model;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>The bridge as it stands, or as a measure would leave it.</summary>
/// <param name="CollapseChance">That it gives way in a year, whatever the floods.</param>
internal sealed record BridgeState(Bridge Bridge, Fragility Fragility, BridgeStakes Stakes, double CollapseChance);

/// <summary>
/// Flood × debris → damage. Each branch splits once more: the bridge is lost, or it stands and its approaches meet the
/// flood as a culvert's fill does. The hydraulics are solved once, and serve any flood curve.
/// </summary>
internal sealed class BridgeTree
{
    private const double LeastFillM = 0.5;

    private static readonly double[] SpansM = [6, 20];

    private readonly double[] lostChances;
    private readonly DebrisState[] states;

    public BridgeTree(BridgeSite site, BridgeState state)
    {
        Site = site;
        State = state;
        lostChances = [.. state.Fragility.Lost.Select(chance => Chances.Either(state.CollapseChance, chance))];

        // The approach fill rises from the floodplain, or else from the bed, up to the road.
        var (bridge, approach) = (state.Bridge, state.Stakes.Approach);
        var fillM = Math.Max(bridge.ApproachM - bridge.River.BankM, LeastFillM);
        Approach = approach with { Fill = approach.Fill with { HeightM = fillM } };
        states = [.. BlockageStates.Of(Blockers(bridge), bridge.BlockedShare, [], fineness: 1).Select(Respond)];
    }

    public BridgeSite Site { get; }

    public BridgeState State { get; }

    public Stakes Approach { get; }

    public Stakes Structure => State.Stakes.Structure;

    /// <summary>The most that debris blocks of a bridge's opening, which follows the clear span.</summary>
    public static double DebrisShare(Bridge bridge, BridgeSettings settings) =>
        Interpolation.Linear(SpansM, [settings.ShortSpanDebrisPct, settings.LongSpanDebrisPct], SpanM(bridge)) / 100;

    /// <summary>Hands every branch to one of two sinks. The branches' probabilities sum to one.</summary>
    public (TSink Approach, TSink Structure) Walk<TSink>(IFloodCurve floods, TSink approach, TSink structure)
        where TSink : struct, IBranchSink
    {
        var exceedances = Site.Ladder.Exceedances(floods);
        foreach (var state in states)
        {
            for (var i = 0; i < lostChances.Length; i++)
            {
                var outcome = state.Outcomes[i];
                var stands = new Branch(state.Probability * (1 - lostChances[i]), exceedances[i], exceedances[i + 1]);
                var lost = stands with { StateProbability = state.Probability * lostChances[i] };
                approach.Add(stands, outcome);
                structure.Add(lost, new(new(0, 0, 1), outcome.SubmergedH, outcome.Property, Overtopping: default));
            }
        }

        return (approach, structure);
    }

    /// <summary>The annual probability of a headwater above a level, over all states of debris.</summary>
    public Func<IFloodCurve, double> Exceedance(double levelM)
    {
        var flowsM3s = Array.ConvertAll(states, state => state.Bridge.FlowM3s(levelM));
        return floods =>
            states.Zip(flowsM3s, (state, m3s) => state.Probability * Site.Ladder.Exceedance(floods, m3s)).Sum();
    }

    private static double SpanM(Bridge bridge) =>
        bridge.Piers.Count == 0
            ? bridge.OpeningM
            : Math.Min(bridge.OpeningM, bridge.River.ChannelWidthM) / (bridge.Piers.Count + 1);

    private Blocker[] Blockers(Bridge bridge)
    {
        var reach = DebrisShare(bridge, Site.Settings.Bridges);
        var acting = new BlockageChances(Site.Settings.Reliability).Of(Site.Crossing.Exposures, SpanM(bridge));
        var chance = acting.Aggregate(0.0, (any, blocker) => Chances.Either(any, blocker.Chance));
        return chance > 0 && reach > 0 ? [new Blocker(chance, reach)] : [];
    }

    private DebrisState Respond(BlockageState debris)
    {
        var bridge = State.Bridge with { BlockedShare = debris.Share };
        var stageDamage = Site.Crossing.Record.Curve(LossColumns.StageDamage);

        // An approach holds back little head, so it is lost by erosion alone.
        var fill = new Response(Approach, Losses.Structure.Bare(bridge.FlowM3s(bridge.CrestM)), debris);
        var outcomes = new FloodOutcome[Site.Ladder.Floods.Count];
        var headwaterM = 0.0;
        for (var i = 0; i < outcomes.Length; i++)
        {
            var natural = Site.Ladder.Floods[i];
            headwaterM = Math.Max(headwaterM, new Passage(bridge, natural).HeadwaterM);

            // The fill is given the free overflow of this depth. That is cautious where the tailwater drowns the road.
            var overflowM3s = Approach.Overflow.FlowM3s(Math.Max(0, headwaterM - bridge.CrestM));
            var property = stageDamage?.At(headwaterM) - stageDamage?.At(natural.LevelM);
            outcomes[i] = fill.At(fill.OvertoppingM3s + overflowM3s) with { Property = Math.Max(0, property ?? 0) };
        }

        return new DebrisState(debris.Probability, bridge, outcomes);
    }

    private sealed record DebrisState(double Probability, Bridge Bridge, FloodOutcome[] Outcomes);
}
