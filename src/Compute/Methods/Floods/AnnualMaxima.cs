namespace RiskPipeline.Compute.Methods.Floods;

/// <summary>
/// A generalised logistic distribution fitted by L-moments: the method of Hosking and Wallis (1997).
/// </summary>
public static class AnnualMaxima
{
    public const int Fewest = 10;

    private static readonly double[] ReturnPeriodsYr = [2, 5, 10, 25, 50, 100, 200, 500];

    /// <summary>Empty where the record is too short, or does not vary.</summary>
    public static GaugedFlood[] Fit(IEnumerable<double> maximaM3s)
    {
        double[] sorted = [.. maximaM3s.Order()];
        if (sorted.Length < Fewest || sorted[0] == sorted[^1])
        {
            return [];
        }

        double count = sorted.Length;
        var meanM3s = sorted.Average();
        var first = sorted.Select((flow, i) => flow * i / (count - 1)).Average();
        var second = sorted.Select((flow, i) => flow * i * (i - 1) / ((count - 1) * (count - 2))).Average();
        var scaleM3s = (2 * first) - meanM3s;
        var skewness = ((6 * second) - (6 * first) + meanM3s) / scaleM3s;
        return Array.ConvertAll(ReturnPeriodsYr, years => new GaugedFlood(
            years,
            meanM3s + (scaleM3s * Growth(-skewness, years))
        ));
    }

    private static double Growth(double shape, double returnPeriodYr)
    {
        // With no skew it is the plain logistic distribution, which the general form reaches only as 0/0.
        if (Math.Abs(shape) < 1e-6)
        {
            return Math.Log(returnPeriodYr - 1);
        }

        var gammaProduct = Math.PI * shape / double.SinPi(shape);
        return (gammaProduct - Math.Pow(returnPeriodYr - 1, -shape)) / (gammaProduct * shape);
    }
}
