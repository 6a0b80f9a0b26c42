namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>
/// Today's closures of one stretch of road between two junctions. Its culverts meet the same class of flood and then
/// fail independently, but the stretch is closed once however many of them do.
/// </summary>
internal sealed class StretchClosure
{
    private readonly Sums[] classes = new Sums[FloodClasses.Probabilities.Count];

    public int Culverts { get; private set; }

    /// <summary>What closures cost over the horizon at its culverts with measures, each taken alone.</summary>
    public double PricedLoss { get; private set; }

    /// <summary>What the closures cost when counted once, over what the culverts' own losses add up to.</summary>
    public double CountedShare
    {
        get
        {
            var once = 0.0;
            var each = 0.0;
            foreach (var (index, (any, chances, costs)) in classes.Index())
            {
                var cost = FloodClasses.Probabilities[index] * costs;
                once += chances > 0 ? cost * any / chances : 0;
                each += cost;
            }

            return each > 0 ? once / each : 1;
        }
    }

    public void Add(ClassLoss[] culvert, double pricedLoss)
    {
        Culverts++;
        PricedLoss += pricedLoss;
        for (var i = 0; i < culvert.Length; i++)
        {
            classes[i].Any = Reliability.Chances.Either(classes[i].Any, culvert[i].ClosureChance);
            classes[i].Chances += culvert[i].ClosureChance;
            classes[i].Costs += culvert[i].ClosureCost;
        }
    }

    private record struct Sums(double Any, double Chances, double Costs);
}
