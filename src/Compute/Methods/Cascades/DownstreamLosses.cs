using RiskPipeline.Compute.Methods.Crossings;
using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Compute.Methods.Measures;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Compute.Methods.Cascades;

/// <summary>Prices what one culvert's overflow does at the culverts below it.</summary>
internal sealed class DownstreamLosses(MethodSettings settings, CrossingResolver resolver)
{
    private readonly LossAnalysis losses = new(settings);
    private readonly Forecast forecast = new(
        settings,
        new(settings.Economy.DiscountRatePct, settings.Economy.HorizonYr)
    );

    /// <summary>
    /// From the flow at which the culvert overflows, to the yearly loss below it beyond what they have if it never
    /// does.
    /// </summary>
    public Func<double, double> Below(Routing routing, int member)
    {
        var victims = routing.Below(member).Take(Neighbourhoods.MostBelow).Select(Prepare).OfType<Victim>().ToList();
        var unavoidable = LossIf(double.PositiveInfinity);
        Dictionary<double, double> known = [];
        return spillingM3s =>
            known.TryGetValue(spillingM3s, out var loss)
                ? loss
                : known[spillingM3s] = Math.Max(0, LossIf(spillingM3s) - unavoidable);

        Victim? Prepare(int below)
        {
            var crossing = resolver.Resolve(routing.Members[below].Record);
            return losses.Model(crossing, Weaknesses.Of([])) is var (stakes, structure)
                ? new Victim(below, crossing, stakes, new EventTree(stakes, structure))
                : null;
        }

        double LossIf(double spillingM3s)
        {
            var capacitiesM3s = routing.Capacities(Bound.Least);
            capacitiesM3s[member] = spillingM3s;
            return victims.Sum(victim =>
            {
                var crossing = victim.Crossing with
                {
                    Floods = [new RoutedFlood(routing, victim.Member, capacitiesM3s)],
                };
                return victim.Stakes.Tariff.Total(forecast.For(crossing).Mean(victim.Tree));
            });
        }
    }

    private sealed record Victim(int Member, Crossing Crossing, Stakes Stakes, EventTree Tree);
}
