using RiskPipeline.Compute.Methods.Reliability;
using RiskPipeline.Model;

namespace RiskPipeline.Compute.Methods.Storms;

/// <summary>
/// A flood that is sure to come, as a curve that an event tree can walk: the estimate times the unknown factor of
/// <see cref="ScatteredFlood"/>. One over a flow's return period is the chance that this flood exceeds it.
/// </summary>
internal sealed record OneFlood : IFloodCurve
{
    private const double LeastDeviation = 0.01;
    private const double LeastChance = 1e-15;
    private const double LeastFloodM3s = 1e-9;
    private const double Step = 0.125;

    /// <summary>The factor's logarithm, in deviations.</summary>
    private static readonly double[] Places = [.. Enumerable.Range(-48, 97).Select(i => i * Step)];

    private readonly double deviation;

    /// <summary>The standard normal value that is exceeded as often as each place. Null where they agree.</summary>
    private readonly double[]? normals;

    public OneFlood(double scatterPct, Survival? survival)
    {
        deviation = Math.Max(Math.Sqrt(Math.Log(1 + Math.Pow(scatterPct / 100, 2))), LeastDeviation);
        normals = survival is null ? null : Reweighted(survival, deviation);
    }

    public double EstimateM3s
    {
        get;
        init => field = Math.Max(value, LeastFloodM3s);
    }

    public FloodMethod Method => FloodMethod.Quantiles;

    public double FloodM3s(double returnPeriodYr)
    {
        var normal = StandardNormal.ExceededWith(Math.Min(1 / returnPeriodYr, 1 - LeastChance));
        return EstimateM3s
            * Math.Exp(deviation * (normals is null ? normal : Interpolation.Linear(normals, Places, normal)));
    }

    public double ReturnPeriodYr(double floodM3s)
    {
        if (floodM3s <= 0)
        {
            return 0;
        }

        var place = Math.Log(floodM3s / EstimateM3s) / deviation;
        var normal = normals is null ? place : Interpolation.Linear(Places, normals, place);
        return 1 / Math.Max(StandardNormal.ChanceAbove(normal), LeastChance);
    }

    public IFloodCurve After(FloodChange change) => this;

    /// <summary>Bayes's rule on the step above each place.</summary>
    private static double[] Reweighted(Survival survival, double deviation)
    {
        var logWeights = Array.ConvertAll(Places, place =>
            survival.LogLikelihood(Math.Exp(deviation * (place + (Step / 2)))) - (Math.Pow(place + (Step / 2), 2) / 2)
        );
        var likeliest = logWeights.Max();
        var above = new double[Places.Length];
        var sum = 0.0;
        for (var i = above.Length - 1; i >= 0; i--)
        {
            sum += Math.Exp(logWeights[i] - likeliest);
            above[i] = sum;
        }

        return Array.ConvertAll(above, weight =>
            StandardNormal.ExceededWith(Math.Clamp(weight / sum, LeastChance, 1 - LeastChance))
        );
    }
}
