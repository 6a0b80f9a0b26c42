using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Engineering.Crossings;
using RiskPipeline.Engineering.Losses;
using RiskPipeline.Engineering.Priorities;
using RiskPipeline.Engineering.Sizing;

namespace RiskPipeline.Engineering.Measures;

/// <summary>
/// Weighs each measure's cost against the loss that it avoids over the horizon (Tseng, Knepp and Schmalz 1975, eq. 28).
/// </summary>
internal sealed class MeasureAnalysis(MethodSettings settings)
{
    /// <summary>The relative step, either way, of the elasticities that are found by difference.</summary>
    private const double Step = 0.05;

    private readonly LossAnalysis losses = new(settings);
    private readonly Sizer sizer = new(settings);
    private readonly Discounting discounting = new(settings.Economy.DiscountRatePct, settings.Economy.HorizonYr);
    private readonly Forecast forecast = new(
        settings,
        new(settings.Economy.DiscountRatePct, settings.Economy.HorizonYr)
    );

    public static bool IsNeeded(Verdict verdict) => verdict.Remedy >= Remedy.Clean;

    /// <summary>Doing nothing first. Empty where there is no loss to weigh a measure against.</summary>
    public Measure[] Run(Crossing crossing, Verdict verdict, FullResult full)
    {
        if (Prepare(crossing, full) is not var (stakes, options))
        {
            return [];
        }

        var (all, outlook) = (options.All(full), forecast.For(crossing));
        var measures = new Measure[all.Count];
        for (var i = 0; i < measures.Length; i++)
        {
            var remaining = discounting.AnnuityYr * stakes.Tariff.Total(outlook.Mean(all[i].Tree(stakes)));
            var before = i == 0 ? remaining : measures[0].RemainingLoss;

            // A new section may be smaller than the old one. No other measure can add loss, whatever the quadrature's
            // last digits say.
            remaining = all[i].Kind == MeasureKind.Replace ? remaining : Math.Min(before, remaining);
            measures[i] = Appraise(all[i], before - remaining, remaining, options.Restores(all[i], verdict));
        }

        var least = measures.MinBy(measure => measure.TotalAnnualCost)?.Kind;
        var leastToRestore = measures
            .Where(measure => measure.RestoresCriterion)
            .MinBy(measure => measure.TotalAnnualCost)
            ?.Kind;
        return
        [
            .. measures.Select(measure =>
                measure with
                {
                    IsLeastCost = measure.Kind == least,
                    IsLeastCostToRestore = measure.Kind == leastToRestore,
                }
            ),
        ];
    }

    public LossDetail? Detail(Crossing crossing, Verdict verdict, FullResult full)
    {
        if (Prepare(crossing, full) is not var (stakes, options))
        {
            return null;
        }

        var all = options.All(full);
        var today = all[0].Tree(stakes).Walk(crossing.Today!, new BothSinks<Expectation, Leaves>(default, new(stakes)));
        var least = IsNeeded(verdict) ? full.Measures.Single(measure => measure.IsLeastCost).Kind : MeasureKind.None;
        return new LossDetail
        {
            Exceedance = today.Second.Exceedance(),
            Parts = stakes.Tariff.Parts(today.First.Damage(stakes)),
            Washouts = today.Second.Washouts(),
            Elasticities = Elasticities(crossing, stakes, all.Single(option => option.Kind == least)),
        };
    }

    private (Stakes Stakes, Options Options)? Prepare(Crossing crossing, FullResult full)
    {
        var weak = Weaknesses.Of(full.Checks);
        return losses.Model(crossing, weak) is var (stakes, structure)
            ? (stakes, new Options(settings, sizer, crossing, stakes, structure, weak))
            : null;
    }

    private Measure Appraise(MeasureOption option, double avoided, double remaining, bool restores)
    {
        var cost = Math.Round(option.CapitalCost) + (option.YearlyCost * discounting.AnnuityYr);
        return new Measure
        {
            Kind = option.Kind,
            CapitalCost = Math.Round(option.CapitalCost),
            YearlyCost = option.YearlyCost,
            LossAvoided = avoided,
            RemainingLoss = remaining,
            NetPresentValue = avoided - cost,
            BenefitCostRatio = double.IsFinite(avoided / cost) ? avoided / cost : null,
            TotalAnnualCost = (cost + remaining) / discounting.AnnuityYr,
            RestoresCriterion = restores,
            DiameterM = option.DiameterM,
        };
    }

    /// <summary>
    /// The cost is linear in the owner's prices and in the traffic, so their elasticities are their shares of it.
    /// </summary>
    private NamedFigure[] Elasticities(Crossing crossing, Stakes stakes, MeasureOption option)
    {
        var (tree, outlook, economy) = (option.Tree(stakes), forecast.For(crossing), settings.Economy);
        var (damage, total) = (outlook.Mean(tree), Cost(discounting, outlook));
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
            (option.CapitalCost / money.AnnuityYr) + option.YearlyCost + stakes.Tariff.Total(floods.Mean(tree));

        double AtFlood(double factor) => Cost(discounting, outlook.Scaled(factor));

        double AtInterest(double factor)
        {
            var money = new Discounting(factor * economy.DiscountRatePct, economy.HorizonYr);
            return Cost(money, new Forecast(settings, money).For(crossing));
        }
    }
}
