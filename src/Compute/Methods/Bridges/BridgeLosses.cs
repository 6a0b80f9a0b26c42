using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Compute.Methods.Measures;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>Sums a <see cref="BridgeTree"/> into the figures that a culvert's event tree gives.</summary>
internal static class BridgeLosses
{
    /// <summary>With no grades.</summary>
    public static LossResult Of(BridgeSite site, BridgeState state, BridgeTree tree, BridgeSettings settings)
    {
        var bridge = state.Bridge;
        var overflow = tree.Approach.Overflow;
        var ponding = tree.Exceedance(BridgeCapacity.PondingM(bridge, settings.FreeboardM));
        var overtopping = tree.Exceedance(bridge.CrestM);
        var erosion = tree.Exceedance(bridge.CrestM + overflow.DepthM(overflow.ErodingM3s));
        return new LossResult
        {
            Scenarios =
            [
                .. site.Scattered.Select(floods =>
                    Priced(tree, floods) with
                    {
                        PondingYr = ReturnPeriodYr(ponding(floods)),
                        OvertoppingYr = ReturnPeriodYr(overtopping(floods)),
                        ErosionYr = ReturnPeriodYr(erosion(floods)),
                    }
                ),
            ],
            AtStake = state.Stakes.AtStake,
            Classes = site.Crossing.Record.Has(CoreColumns.Route) ? Classes(tree, site.Scattered[0]) : [],
        };
    }

    /// <summary>The loss over the horizon.</summary>
    public static PresentLoss Remaining(BridgeTree tree, Outlook outlook, Appraisal appraisal)
    {
        var early = Damages(tree, outlook.Early);
        var late = outlook.LateShare > 0 ? Damages(tree, outlook.Late) : early;
        var approach = appraisal.PresentValue(tree.Approach.Tariff, Mean(early.Approach, late.Approach));
        var structure = appraisal.PresentValue(tree.Structure.Tariff, Mean(early.Structure, late.Structure));
        return new(approach.Total + structure.Total, approach.Closure + structure.Closure);

        Damage Mean(Damage first, Damage second) =>
            default(Damage).Plus(1 - outlook.LateShare, first).Plus(outlook.LateShare, second);
    }

    public static LossDetail Detail(BridgeSite site, BridgeState state, BridgeTree tree)
    {
        var today = site.Scattered[0];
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
            Washouts =
            [
                new(
                    "erosion",
                    new("An approach is breached", "Brudd i en tilløpsfylling"),
                    expected.Approach.WashoutProbability
                ),
                .. Causes(site, state, expected.Structure.WashoutProbability),
            ],
            Elasticities = [],
        };
    }

    public static double ReturnPeriodYr(double probability) =>
        1 / Math.Clamp(probability, EventTree.LeastProbability, 1);

    /// <summary>The common-cause adjustment: the bridge is lost once, so the causes share that in proportion.</summary>
    private static IEnumerable<NamedFigure> Causes(BridgeSite site, BridgeState state, double lostProbability)
    {
        var today = site.Scattered[0];
        NamedFigure[] causes =
        [
            new(
                "scour",
                new("Scour at a foundation", "Erosjon ved et fundament"),
                site.Ladder.AnnualProbability(today, state.Fragility.Scour)
            ),
            new(
                "deck",
                new("The deck slides", "Overbygningen glir"),
                site.Ladder.AnnualProbability(today, state.Fragility.Deck)
            ),
            new("collapse", new("Collapse", "Sammenbrudd"), state.CollapseChance),
        ];
        var sum = causes.Sum(cause => cause.Value);
        return sum > 0 ? causes.Select(cause => cause with { Value = cause.Value * lostProbability / sum }) : causes;
    }

    private static (Damage Approach, Damage Structure) Damages(BridgeTree tree, IFloodCurve floods)
    {
        var (approach, structure) = tree.Walk(floods, default(Expectation), default(Expectation));
        return (approach.Damage(tree.Approach), structure.Damage(tree.Structure));
    }

    private static ScenarioLoss Priced(BridgeTree tree, IFloodCurve floods)
    {
        var (approach, structure) = tree.Walk(floods, default(Expectation), default(Expectation));
        var toApproach = approach.Damage(tree.Approach);
        var toStructure = structure.Damage(tree.Structure);
        return new ScenarioLoss
        {
            Owner = tree.Approach.Tariff.Owner(toApproach) + tree.Structure.Tariff.Owner(toStructure),
            Users = tree.Approach.Tariff.Users(toApproach) + tree.Structure.Tariff.Users(toStructure),
            ClosureYr = ReturnPeriodYr(approach.ClosureProbability + structure.ClosureProbability),
            WashoutYr = ReturnPeriodYr(approach.WashoutProbability + structure.WashoutProbability),
        };
    }

    private static ClassLoss[] Classes(BridgeTree tree, IFloodCurve today)
    {
        var (approach, structure) = tree.Walk(today, new FloodClasses(tree.Approach), new FloodClasses(tree.Structure));
        return
        [
            .. approach
                .Means()
                .Zip(structure.Means(), (first, second) =>
                    new ClassLoss(
                        Math.Min(1, first.ClosureChance + second.ClosureChance),
                        first.ClosureCost + second.ClosureCost,
                        first.DamageIfClosed + second.DamageIfClosed,
                        first.DamageIfOpen + second.DamageIfOpen
                    )
                ),
        ];
    }
}
