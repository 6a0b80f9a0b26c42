using RiskPipeline.Compute.Methods.Losses;

namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>The present value of a loss over the horizon, and the part of it that closures cost travellers.</summary>
internal readonly record struct PresentLoss(double Total, double Closure);

/// <summary>Money over time. Capital is spent now; upkeep and losses fall at the end of each year.</summary>
internal sealed class Discounting(EconomySettings economy)
{
    /// <summary>
    /// The present value of one unit a year: the inverse of the capital recovery factor (Tseng, Knepp and Schmalz 1975,
    /// eq. 5).
    /// </summary>
    public double AnnuityYr { get; } = Sum(economy, _ => 1);

    /// <summary>The mean of a yearly figure over the horizon, with each year weighted by its discount factor.</summary>
    public double Mean(Func<int, double> inYear) => Sum(economy, inYear) / AnnuityYr;

    /// <summary>Of a yearly damage that lasts the whole horizon.</summary>
    public PresentLoss PresentValue(in Tariff tariff, in Damage yearly) =>
        new(AnnuityYr * tariff.Total(yearly), AnnuityYr * tariff.Closure(yearly));

    private static double Sum(EconomySettings economy, Func<int, double> inYear) =>
        Enumerable
            .Range(1, economy.HorizonYr)
            .Sum(year => Math.Pow(1 + (economy.DiscountRatePct / 100), -year) * inYear(year));
}
