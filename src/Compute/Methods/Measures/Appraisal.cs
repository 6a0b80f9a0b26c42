using RiskPipeline.Compute.Methods.Losses;

namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>The present value of a loss over the horizon, and the part of it that closures cost travellers.</summary>
internal readonly record struct PresentLoss(double Total, double Closure);

/// <summary>What a measure costs, and what it leaves.</summary>
internal readonly record struct MeasureEffect(
    MeasureKind Kind,
    double CapitalCost,
    double YearlyCost,
    PresentLoss Remaining,
    bool RestoresCriterion
)
{
    /// <summary>Of a relief culvert.</summary>
    public double? DiameterM { get; init; }

    public Protections Protections { get; init; }

    /// <summary>Of the cleaning that comes first. It is a job of its own, but part of what the measure costs.</summary>
    public double CleaningCost { get; init; }
}

/// <summary>
/// Weighs each measure's cost against the loss that it avoids over the horizon (Tseng, Knepp and Schmalz 1975, eq. 28).
/// </summary>
internal sealed class Appraisal(Discounting discounting)
{
    /// <summary>Of a yearly damage that lasts the whole horizon.</summary>
    public PresentLoss PresentValue(in Tariff tariff, in Damage yearly) =>
        new(discounting.AnnuityYr * tariff.Total(yearly), discounting.AnnuityYr * tariff.Closure(yearly));

    /// <summary>One measure for each effect, with the least costs marked.</summary>
    /// <param name="effects">Doing nothing first.</param>
    public Measure[] Of(ReadOnlySpan<MeasureEffect> effects)
    {
        var before = effects[0].Remaining;
        var least = 0;
        int? leastToRestore = null;
        for (var i = 0; i < effects.Length; i++)
        {
            if (Total(effects[i]) < Total(effects[least]))
            {
                least = i;
            }

            var isCheaperCure = leastToRestore is not { } cure || Total(effects[i]) < Total(effects[cure]);
            if (effects[i].RestoresCriterion && isCheaperCure)
            {
                leastToRestore = i;
            }
        }

        var measures = new Measure[effects.Length];
        for (var i = 0; i < measures.Length; i++)
        {
            var effect = effects[i];
            var cost = Cost(effect);
            var avoided = before.Total - effect.Remaining.Total;
            measures[i] = new Measure
            {
                Kind = effect.Kind,
                CapitalCost = Math.Round(effect.CapitalCost),
                YearlyCost = effect.YearlyCost,
                LossAvoided = avoided,
                RemainingClosureLoss = effect.Remaining.Closure,
                RemainingLoss = effect.Remaining.Total,
                NetPresentValue = avoided - cost,
                BenefitCostRatio = double.IsFinite(avoided / cost) ? avoided / cost : null,
                TotalAnnualCost = Total(effect) / discounting.AnnuityYr,
                RestoresCriterion = effect.RestoresCriterion,
                IsLeastCost = i == least,
                IsLeastCostToRestore = i == leastToRestore,
                DiameterM = effect.DiameterM,
                Protections = effect.Protections,
            };
        }

        return measures;
    }

    /// <summary>The present value of capital and upkeep.</summary>
    public double Cost(double capitalCost, double yearlyCost) =>
        Math.Round(capitalCost) + (yearlyCost * discounting.AnnuityYr);

    /// <summary>The same with the loss that is left.</summary>
    public double Total(in MeasureEffect effect) => Cost(effect) + effect.Remaining.Total;

    private double Cost(in MeasureEffect effect) => Cost(effect.CapitalCost + effect.CleaningCost, effect.YearlyCost);
}
