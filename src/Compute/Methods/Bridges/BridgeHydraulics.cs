using RiskPipeline.Compute.Methods.Bridges.Flow;
using RiskPipeline.Compute.Methods.Bridges.Scour;
using RiskPipeline.Compute.Methods.Hydraulics;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>A bridge as the core method sees any opening. Blockage narrows it, where a culvert's lowers it.</summary>
internal sealed class BridgeCapacity(Bridge bridge) : ICapacityModel
{
    public double CapacityM3s(Situation situation, Blockage blockage) =>
        FlowM3s(situation == Situation.Flood ? bridge.PondingM : bridge.CrestM, blockage);

    public double FlowM3s(double headwaterM, Blockage blockage) =>
        blockage.AtInletShare >= 1 ? 0 : (bridge with { BlockedShare = blockage.AtInletShare }).FlowM3s(headwaterM);
}

/// <summary>The water levels, scour and probabilities of a bridge as it stands.</summary>
internal static class BridgeHydraulics
{
    /// <summary>How many flows on the way to a flood's peak are searched for its deepest scour.</summary>
    private const int RisingSteps = 40;

    /// <summary>
    /// The return periods and capacities that a culvert has too, with the freeboard in place of ponding.
    /// </summary>
    public static CoreResult Core(BridgeSite site, CoreMethod method)
    {
        var bridge = site.Bridge;
        var asCulvert = site.Crossing with
        {
            Culvert = new Culvert([new Barrel(Shape.Box, bridge.CrestM, bridge.OpeningM)]) { CoverM = 0 },
            Capacity = new BridgeCapacity(bridge),
            Observed = new Blockage(bridge.BlockedShare),
            InflowM3s = site.InflowM3s,
            ReliefM3s = 0,
        };
        var core = method.Run(asCulvert);
        return core with
        {
            NeedsAttention = Mechanisms.None,
            CriticalAreaKm2 =
                core.CriticalAreaKm2 <= site.Settings.Bridges.MostNifsAreaKm2 ? core.CriticalAreaKm2 : null,
        };
    }

    public static BridgeScenario[] Scenarios(BridgeSite site)
    {
        var bridge = site.Bridge;
        var freeboardM3s = bridge.FlowM3s(bridge.SoffitM - bridge.FreeboardM) - site.InflowM3s;
        var soffitM3s = bridge.FlowM3s(bridge.SoffitM) - site.InflowM3s;
        var crestM3s = bridge.FlowM3s(bridge.CrestM) - site.InflowM3s;
        return [.. Enumerable.Range(0, site.Scattered.Length).Select(i => In(i, site.Crossing.ForCriterion(i)))];

        BridgeScenario In(int scenario, IFloodCurve floods) =>
            new()
            {
                FreeboardYr = floods.ReturnPeriodYr(freeboardM3s),
                SoffitYr = floods.ReturnPeriodYr(soffitM3s),
                OvertoppingYr = floods.ReturnPeriodYr(crestM3s),
                ScourProbability = site.Probability(scenario, site.Fragility.Scour),
                DeckProbability = site.Probability(scenario, site.Fragility.Deck),
                LostProbability = site.Probability(scenario, site.Fragility.Lost),
                Accepted = Flood(bridge, site.AcceptedM3s(scenario)),
            };
    }

    /// <param name="flowM3s">Above zero.</param>
    public static BridgeFlood Flood(Bridge bridge, double flowM3s)
    {
        var peak = bridge.Pass(flowM3s);
        var rising = Rising(bridge, flowM3s);
        var headwaterM = Math.Max(bridge.HeadwaterM(flowM3s), peak.Natural.LevelM);
        var atPierM = rising.Max(scour => scour.ContractionM + scour.PierM);
        return new BridgeFlood
        {
            FlowM3s = flowM3s,
            NaturalM = peak.Natural.LevelM,
            HeadwaterM = headwaterM,
            FreeboardM = bridge.SoffitM - headwaterM,
            OverflowM3s = flowM3s - peak.UnderM3s,
            VelocityMS = peak.VelocityMS,
            ContractionScourM = rising.Max(scour => scour.ContractionM),
            PierScourM = bridge.Piers.Count > 0 ? atPierM + bridge.DegradationM : null,
            AbutmentScourM = rising.Max(scour => scour.AbutmentM) + bridge.DegradationM,
            ScourM = rising.Max(scour => scour.DeepestM) + bridge.DegradationM,
        };
    }

    /// <summary>The <see cref="BridgeFlood.ScourM"/> alone.</summary>
    public static double ScourM(Bridge bridge, double flowM3s) =>
        Rising(bridge, flowM3s).Max(scour => scour.DeepestM) + bridge.DegradationM;

    /// <summary>
    /// Scour can be deepest before the peak, just before the road overflows and relieves the opening.
    /// </summary>
    private static List<ScourDepths> Rising(Bridge bridge, double flowM3s) =>
        [.. Enumerable.Range(1, RisingSteps).Select(step => ScourDepths.Of(bridge.Pass(flowM3s * step / RisingSteps)))];
}
