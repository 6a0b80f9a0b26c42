using RiskPipeline.Compute.Methods.Bridges;
using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Compute.Methods.Reliability;

namespace RiskPipeline.Compute.Methods.Storms;

/// <summary>A crossing's event tree, asked about one flood.</summary>
internal abstract record StormTree
{
    public virtual Survival? Survival => null;

    public abstract StormChances In(IFloodCurve flood);

    /// <summary>Null where cleaning is not modelled.</summary>
    public virtual double? RemovedByCleaning(IFloodCurve flood, bool isUninspected) => null;
}

/// <param name="UnexplainedPonding">The chance that lifts the annual one to what is on record.</param>
internal sealed record CulvertStormTree(Crossing Crossing, LossModel Model, double UnexplainedPonding) : StormTree
{
    public const double UninspectedShare = 0.5;

    public override Survival? Survival => Model.Structure.Survival;

    public static double Ponding(LossModel model, IFloodCurve floods) =>
        Chances.Either(model.Structure.CollapseChance, model.Tree.Exceedance(floods, state => state.PondingM3s));

    public override StormChances In(IFloodCurve flood)
    {
        var expected = Model.Tree.Walk(flood, default(Expectation));
        return new(
            Chances.Either(UnexplainedPonding, Ponding(Model, flood)),
            Math.Min(expected.ClosureProbability, 1),
            Math.Min(expected.WashoutProbability, 1)
        );
    }

    public override double? RemovedByCleaning(IFloodCurve flood, bool isUninspected)
    {
        var observed = Model.Structure.Observed;
        var leastShare = isUninspected ? UninspectedShare : 0;
        var found = observed with { InletShare = Math.Max(observed.InletShare, leastShare) };
        if (Crossing.IsCollapsed || found.AtInletShare == 0)
        {
            return 0;
        }

        return Math.Max(Washout(found, flood) - Washout(Blockage.Clean, flood), 0);
    }

    private double Washout(Blockage blockage, IFloodCurve flood)
    {
        var isAsItStands = blockage == Model.Structure.Observed;
        var tree = isAsItStands
            ? Model.Tree
            : new EventTree(Model.Stakes, Model.Structure with { Observed = blockage });
        return tree.Walk(flood, default(Expectation)).WashoutProbability;
    }
}

internal sealed record BridgeStormTree(BridgeTree Tree) : StormTree
{
    public override StormChances In(IFloodCurve flood)
    {
        var (approach, structure) = Tree.Walk(flood, default(Expectation), default(Expectation));
        return new(
            Tree.Exceedance(Tree.Site.Bridge.PondingM)(flood),
            Math.Min(approach.ClosureProbability + structure.ClosureProbability, 1),
            Math.Min(approach.WashoutProbability + structure.WashoutProbability, 1)
        );
    }
}
