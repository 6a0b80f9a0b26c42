namespace RiskPipeline.Compute.Methods.Reliability;

/// <summary>That a fill has stood shows that its floods are not among the largest that their method allows.</summary>
/// <param name="Today">The floods as estimated.</param>
/// <param name="WashoutM3s">The flood that takes the fill where the culvert is clean and sound.</param>
internal sealed record Survival(IFloodCurve Today, double WashoutM3s, double Years)
{
    // Keeps the logarithm finite where the estimate washes the fill out every year.
    private const double LeastChanceToStand = 1e-6;

    /// <summary>
    /// The log of the chance to stand that long, if the true floods are the estimates times a factor.
    /// </summary>
    public double LogLikelihood(double factor)
    {
        var washoutChance = 1 / Math.Max(Today.ReturnPeriodYr(WashoutM3s / factor), 1);
        return Years * Math.Log(Math.Max(1 - washoutChance, LeastChanceToStand));
    }
}
