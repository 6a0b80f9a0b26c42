using RiskPipeline.Compute.Methods.Losses;

namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>How much a measure's total annual cost depends on what is least sure.</summary>
internal sealed class Elasticities(MethodSettings settings, Discounting discounting, Forecast forecast)
{
    /// <summary>The relative step, either way, of those that are found by difference.</summary>
    private const double Step = 0.05;

    /// <summary>
    /// The cost is linear in the owner's prices and in the traffic, so their elasticities are their shares of it.
    /// </summary>
    public NamedFigure[] Of(Crossing crossing, MeasureOption option)
    {
        var economy = settings.Economy;
        var stakes = option.Model.Stakes;
        var tree = option.Model.Tree;
        var outlook = forecast.For(crossing, option.Structure.Survival);
        var damage = outlook.Mean(tree);
        var total = Cost(discounting, outlook);
        return total <= 0
            ? []
            :
            [
                new(
                    "interest",
                    new("Interest rate", "Rente"),
                    (AtInterest(1 + Step) - AtInterest(1 - Step)) / (2 * Step * total)
                ),
                new(
                    "prices",
                    new("Prices of works and repairs", "Priser på tiltak og reparasjon"),
                    1 - (stakes.Tariff.Users(damage) / total)
                ),
                new(
                    "flood",
                    new("Flood size", "Flomstørrelse"),
                    (AtFlood(1 + Step) - AtFlood(1 - Step)) / (2 * Step * total)
                ),
                new("traffic", new("Traffic", "Trafikk"), stakes.Tariff.Traffic(damage) / total),
            ];

        double Cost(Discounting money, Outlook floods) =>
            ((option.CapitalCost + option.CleaningCost) / money.AnnuityYr)
            + option.YearlyCost
            + stakes.Tariff.Total(floods.Mean(tree));

        double AtFlood(double factor) => Cost(discounting, outlook.Scaled(factor));

        double AtInterest(double factor)
        {
            var money = new Discounting(factor * economy.DiscountRatePct, economy.HorizonYr);
            return Cost(money, new Forecast(settings, money).For(crossing, option.Structure.Survival));
        }
    }
}
