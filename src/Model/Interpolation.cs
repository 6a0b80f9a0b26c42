namespace RiskPipeline.Model;

public static class Interpolation
{
    /// <summary>
    /// Linear between the points of a short table with rising <paramref name="xs"/>, and level beyond its ends.
    /// </summary>
    public static double Linear(ReadOnlySpan<double> xs, ReadOnlySpan<double> ys, double x)
    {
        if (x <= xs[0])
        {
            return ys[0];
        }

        for (var i = 1; i < xs.Length; i++)
        {
            if (x < xs[i])
            {
                return double.Lerp(ys[i - 1], ys[i], (x - xs[i - 1]) / (xs[i] - xs[i - 1]));
            }
        }

        return ys[^1];
    }
}
