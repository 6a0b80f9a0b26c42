using RiskPipeline.Compute.Methods.Losses;

namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>How much a measure's total annual cost depends on what is least sure.</summary>
internal static class Elasticities
{
    /// <summary>The relative step, either way, of those that are found by difference.</summary>
    private const double Step = 0.05;

    /// <summary>
    /// The cost is linear in the owner's prices and in the traffic, so their elasticities are their shares of it.
    /// </summary>
    public static NamedFigure[] Of(Crossing crossing, MeasureOption option, MethodSettings settings)
    {
        var (tariff, tree) = (option.Model.Stakes.Tariff, option.Model.Tree);
        var forecast = new Forecast(settings);
        var outlook = forecast.For(crossing, option.Structure.Survival);
        var damage = outlook.Mean(tree);
        var total = Cost(forecast.Money, outlook);
        if (total <= 0)
        {
            return [];
        }

        var ownersShare = 1 - (tariff.Users(damage) / total);
        return
        [
            new("interest", new("Interest rate", "Rente"), ByDifference(AtInterest)),
            new("prices", new("Prices of works and repairs", "Priser på tiltak og reparasjon"), ownersShare),
            new("flood", new("Flood size", "Flomstørrelse"), ByDifference(AtFlood)),
            new("traffic", new("Traffic", "Trafikk"), tariff.Traffic(damage) / total),
        ];

        double ByDifference(Func<double, double> costAt) => (costAt(1 + Step) - costAt(1 - Step)) / (2 * Step * total);

        double Cost(Discounting money, Outlook floods) =>
            ((option.CapitalCost + option.CleaningCost) / money.AnnuityYr)
            + option.YearlyCost
            + tariff.Total(floods.Mean(tree));

        double AtFlood(double factor) => Cost(forecast.Money, outlook.Scaled(factor));

        double AtInterest(double factor)
        {
            var economy = settings.Economy with { DiscountRatePct = factor * settings.Economy.DiscountRatePct };
            var other = new Forecast(settings with { Economy = economy });
            return Cost(other.Money, other.For(crossing, option.Structure.Survival));
        }
    }
}
