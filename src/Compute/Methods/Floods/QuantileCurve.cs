namespace RiskPipeline.Compute.Methods.Floods;

/// <summary>A flood or a rainfall at one return period.</summary>
internal readonly record struct Quantile(double Years, double Value)
{
    public Quantile Times(double factor) => new(Years, Value * factor);
}

/// <summary>
/// A quantity that is linear in ln T between its quantiles and above them. Below them it follows a Gumbel distribution,
/// since a straight line in ln T would promise a large flood in every single year.
/// </summary>
internal sealed class QuantileCurve
{
    private const double LongestLogYears = 69;

    private readonly double[] logYears;
    private readonly double[] values;
    private readonly double firstVariate;
    private readonly double gumbelScale;

    private QuantileCurve(double[] logYears, double[] values)
    {
        this.logYears = logYears;
        this.values = values;
        firstVariate = Variate(Math.Exp(logYears[0]));
        gumbelScale = (values[1] - values[0]) / (Variate(Math.Exp(logYears[1])) - firstVariate);
    }

    /// <summary>
    /// Quantiles come by rising return period. One that does not exceed all before it is passed over; null if under two
    /// remain.
    /// </summary>
    public static QuantileCurve? Through(ReadOnlySpan<Quantile> quantiles)
    {
        var logYears = new double[quantiles.Length];
        var values = new double[quantiles.Length];
        var count = 0;
        foreach (var (years, value) in quantiles)
        {
            if (count == 0 || value > values[count - 1])
            {
                logYears[count] = Math.Log(years);
                values[count] = value;
                count++;
            }
        }

        if (count < 2)
        {
            return null;
        }

        return count == values.Length ? new(logYears, values) : new(logYears[..count], values[..count]);
    }

    public static Interval Range(ReadOnlySpan<Quantile> quantiles) => new(quantiles[0].Years, quantiles[^1].Years);

    public double ValueAt(double years)
    {
        var log = Math.Log(Math.Max(years, 1));
        return log >= logYears[0]
            ? Along(logYears, values, log)
            : Math.Max(values[0] + (gumbelScale * (Variate(Math.Max(years, 1)) - firstVariate)), 0);
    }

    public double YearsAt(double value)
    {
        if (value >= values[0])
        {
            return Math.Exp(Math.Min(Along(values, logYears, value), LongestLogYears));
        }

        var startsAtOneYear = logYears[0] == 0;
        return startsAtOneYear ? 1 : 1 / (1 - Math.Exp(-Math.Exp(-firstVariate - ((value - values[0]) / gumbelScale))));
    }

    private static double Variate(double years) => -Math.Log(-Math.Log(1 - (1 / years)));

    private static double Along(double[] xs, double[] ys, double x)
    {
        var i = 1;
        while (i < xs.Length - 1 && x > xs[i])
        {
            i++;
        }

        return double.Lerp(ys[i - 1], ys[i], (x - xs[i - 1]) / (xs[i] - xs[i - 1]));
    }
}
