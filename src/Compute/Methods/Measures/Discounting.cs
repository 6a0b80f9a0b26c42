namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>Money over time. Capital is spent now; upkeep and losses fall at the end of each year.</summary>
internal sealed class Discounting(double ratePct, int horizonYr)
{
    /// <summary>
    /// The present value of one unit a year: the inverse of the capital recovery factor (Tseng, Knepp and Schmalz 1975,
    /// eq. 5).
    /// </summary>
    public double AnnuityYr { get; } = Enumerable.Range(1, horizonYr).Sum(year => Factor(ratePct, year));

    /// <summary>The mean of a yearly figure over the horizon, with each year weighted by its discount factor.</summary>
    public double Mean(Func<int, double> inYear) =>
        Enumerable.Range(1, horizonYr).Sum(year => Factor(ratePct, year) * inYear(year)) / AnnuityYr;

    private static double Factor(double ratePct, int year) => Math.Pow(1 + (ratePct / 100), -year);
}
