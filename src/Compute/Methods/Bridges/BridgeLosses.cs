using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Compute.Methods.Measures;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>Sums a <see cref="BridgeTree"/> into the figures that a culvert's event tree gives.</summary>
internal static class BridgeLosses
{
    /// <summary>With no grades.</summary>
    public static LossResult Losses(this BridgeTree tree)
    {
        var (site, bridge, overflow) = (tree.Site, tree.State.Bridge, tree.Approach.Overflow);
        var ponding = tree.Exceedance(bridge.PondingM);
        var overtopping = tree.Exceedance(bridge.CrestM);
        var erosion = tree.Exceedance(bridge.CrestM + overflow.DepthM(overflow.ErodingM3s));
        return new LossResult
        {
            Scenarios = Array.ConvertAll(site.Scattered, Priced),
            AtStake = tree.Structure.AtStake,
            Classes = site.Crossing.Record.Has(CoreColumns.Route) ? Classes(tree, site.Scattered[0]) : [],
        };

        ScenarioLoss Priced(IFloodCurve floods)
        {
            var (approach, structure) = tree.Walk(floods, default(Expectation), default(Expectation));
            var toApproach = approach.Damage(tree.Approach);
            var toStructure = structure.Damage(tree.Structure);
            return new ScenarioLoss
            {
                Owner = tree.Approach.Tariff.Owner(toApproach) + tree.Structure.Tariff.Owner(toStructure),
                Users = tree.Approach.Tariff.Users(toApproach) + tree.Structure.Tariff.Users(toStructure),
                PondingYr = EventTree.ReturnPeriodYr(ponding(floods)),
                OvertoppingYr = EventTree.ReturnPeriodYr(overtopping(floods)),
                ErosionYr = EventTree.ReturnPeriodYr(erosion(floods)),
                ClosureYr = EventTree.ReturnPeriodYr(approach.ClosureProbability + structure.ClosureProbability),
                WashoutYr = EventTree.ReturnPeriodYr(approach.WashoutProbability + structure.WashoutProbability),
            };
        }
    }

    /// <summary>The loss over the horizon.</summary>
    /// <param name="rebuilt">The prices of a lost bridge, where they are not its own.</param>
    public static PresentLoss Remaining(this BridgeTree tree, Tariff? rebuilt = null)
    {
        var (outlook, money) = (tree.Site.Outlook, tree.Site.Forecast.Money);
        var early = Damages(tree, outlook.Early);
        var late = outlook.LateShare > 0 ? Damages(tree, outlook.Late) : early;
        var approach = money.PresentValue(tree.Approach.Tariff, outlook.Mixed(early.Approach, late.Approach));
        var structure = money.PresentValue(
            rebuilt ?? tree.Structure.Tariff,
            outlook.Mixed(early.Structure, late.Structure)
        );
        return new(approach.Total + structure.Total, approach.Closure + structure.Closure);
    }

    public static LossDetail Detail(this BridgeTree tree)
    {
        var today = tree.Site.Scattered[0];
        var leaves = tree.Walk(today, new Leaves(tree.Approach), new Leaves(tree.Structure));
        var expected = tree.Walk(today, default(Expectation), default(Expectation));

        // Only the price of a washout differs between the two tariffs, and an approach's is nothing.
        var approach = expected.Approach.Damage(tree.Approach) with { Washouts = 0 };
        var parts = tree.Structure.Tariff.Parts(approach.Plus(1, expected.Structure.Damage(tree.Structure)));
        return new LossDetail
        {
            Exceedance = ExceedanceCurve.Of(leaves.Approach.Events.Concat(leaves.Structure.Events)),
            Parts =
            [
                .. parts.Select(part => part.Key == "barrel" ? new("bridge", new("Bridge", "Bru"), part.Value) : part),
            ],
            WashoutProbability = expected.Approach.WashoutProbability + expected.Structure.WashoutProbability,
            CollapseProbability = CollapseShare(tree.Site, tree.State) * expected.Structure.WashoutProbability,
            Elasticities = [],
        };
    }

    /// <summary>The common-cause adjustment: the bridge is lost once, so the causes share that in proportion.</summary>
    private static double CollapseShare(BridgeSite site, BridgeState state)
    {
        var byFlood = site.Probability(0, state.Fragility.Scour) + site.Probability(0, state.Fragility.Deck);
        return state.CollapseChance > 0 ? state.CollapseChance / (byFlood + state.CollapseChance) : 0;
    }

    private static (Damage Approach, Damage Structure) Damages(BridgeTree tree, IFloodCurve floods)
    {
        var (approach, structure) = tree.Walk(floods, default(Expectation), default(Expectation));
        return (approach.Damage(tree.Approach), structure.Damage(tree.Structure));
    }

    private static ClassLoss[] Classes(BridgeTree tree, IFloodCurve today)
    {
        var (approach, structure) = tree.Walk(today, new FloodClasses(tree.Approach), new FloodClasses(tree.Structure));
        return [.. approach.Means().Zip(structure.Means(), Sum)];

        static ClassLoss Sum(ClassLoss first, ClassLoss second) =>
            new(
                Math.Min(1, first.ClosureChance + second.ClosureChance),
                first.ClosureCost + second.ClosureCost,
                first.DamageIfClosed + second.DamageIfClosed,
                first.DamageIfOpen + second.DamageIfOpen
            );
    }
}
