using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Compute.Methods.Measures;

namespace RiskPipeline.Compute.Methods.Cascades;

/// <summary>Prices what one culvert's overflow does at the culverts below it.</summary>
internal sealed class DownstreamLosses(MethodSettings settings, CrossingResolver resolver)
{
    private readonly LossAnalysis losses = new(settings);
    private readonly Forecast forecast = new(settings);

    /// <summary>
    /// From the flow at which a member overflows, to the loss below it beyond what they have once it is mended. What is
    /// left then is theirs to avoid.
    /// </summary>
    public Func<double, YearlyLoss> Below(Routing routing, int member)
    {
        var mendedM3s = routing.Members[member].MendedSpillingM3s!.Value;
        var victims = routing
            .Below(member)
            .Take(Neighbourhoods.MostBelow)
            .Where(below => routing.Members[below].IsKnown && routing.Precedes(member, below))
            .Select(below => (Member: below, Crossing: resolver.Resolve(routing.Members[below].Record)))
            .ToList();
        var capacitiesM3s = routing.CapacitiesBefore(member);
        var unavoidable = LossIf(mendedM3s);
        Dictionary<double, YearlyLoss> known = new() { [mendedM3s] = default };
        return spillingM3s =>
        {
            spillingM3s = Math.Min(spillingM3s, mendedM3s);
            if (!known.TryGetValue(spillingM3s, out var added))
            {
                var loss = LossIf(spillingM3s);

                // It can be below zero, since a neighbour that has stood more water is taken to have smaller floods.
                added = new(loss.Today - unavoidable.Today, loss.Mean - unavoidable.Mean);
                known[spillingM3s] = added;
            }

            return added;
        };

        YearlyLoss LossIf(double spillingM3s)
        {
            double[] changed = [.. capacitiesM3s];
            changed[member] = spillingM3s;
            var each = victims.ConvertAll(victim => LossAt(victim.Crossing, routing, victim.Member, changed));
            return new(each.Sum(loss => loss.Today), each.Sum(loss => loss.Mean));
        }
    }

    /// <summary>As a run would find it, with its record of failure and the years that it has stood.</summary>
    private YearlyLoss LossAt(Crossing alone, Routing routing, int member, double[] capacitiesM3s)
    {
        var today = new RoutedFlood(routing, member, capacitiesM3s);
        var crossing = alone with { Floods = [today], SpillsToNeighbour = routing.HasKnownReceiver(member) };
        if (losses.Model(crossing, Weaknesses.Of([])) is not { Stakes.Tariff: var tariff } model)
        {
            return default;
        }

        var outlook = forecast.For(crossing, model.Structure.Survival);
        return new(tariff.Total(model.Tree.ExpectedDamage(outlook.Today)), tariff.Total(outlook.Mean(model.Tree)));
    }
}
