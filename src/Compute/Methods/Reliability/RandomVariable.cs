namespace RiskPipeline.Compute.Methods.Reliability;

internal enum Family
{
    Normal,
    Lognormal,
    Bounded,
}

/// <summary>
/// An uncertain quantity, as a rising function of a standard normal variable. The default is a certain zero.
/// </summary>
internal readonly struct RandomVariable(Family family, double location, double scale)
{
    public static RandomVariable Normal(double mean, double deviation) => new(Family.Normal, mean, deviation);

    public static RandomVariable Certain(double value) => Normal(value, 0);

    public static RandomVariable Lognormal(double median, double variation) =>
        new(Family.Lognormal, median, Math.Sqrt(Math.Log(1 + (variation * variation))));

    /// <summary>A bell between two bounds: Johnson's SB distribution with γ = 0 and δ = 1.</summary>
    public static RandomVariable Bounded(double low, double high) => new(Family.Bounded, low, high - low);

    /// <summary>The value, and its derivative by the standard normal variable.</summary>
    public (double Value, double Slope) At(double standard) =>
        family switch
        {
            Family.Lognormal when location * Math.Exp(scale * standard) is var value => (value, scale * value),
            Family.Bounded when 1 / (1 + Math.Exp(-standard)) is var share => (
                location + (scale * share),
                scale * share * (1 - share)
            ),
            _ => (location + (scale * standard), scale),
        };
}
