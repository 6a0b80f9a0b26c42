namespace RiskPipeline.Host.Synthetic;

internal static class RandomDraws
{
    public static bool Chance(this Random random, double probability) => random.NextDouble() < probability;

    public static double Between(this Random random, double low, double high) =>
        double.Lerp(low, high, random.NextDouble());

    /// <summary>
    /// A lognormal draw, by the Box–Muller transform, whose one-sigma range is the median times and over the factor.
    /// </summary>
    public static double Around(this Random random, double median, double factor) =>
        median
        * Math.Pow(factor, Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble()));

    public static T OneOf<T>(this Random random, params ReadOnlySpan<T> items) => items[random.Next(items.Length)];
}
