using RiskPipeline.Compute.Methods.Bridges.Flow;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>
/// A river's floods in steps, from those of every year to the rarest. The steps do not depend on the bridge, so two
/// bridges are always compared on the same floods, and one set of hydraulics serves every scenario.
/// </summary>
internal sealed class FloodLadder
{
    // The steps are even in Gumbel's variate, from a flood that 99 years in 100 exceed to one of 160,000 years.
    private const double FirstVariate = -1.6;
    private const double VariateStep = 0.1;
    private const int VariateSteps = 136;

    // Further steps reach three times that flow, for the scenarios whose floods are larger than today's.
    private const int FurtherSteps = 16;
    private const double FurtherRatio = 1.07;

    public const double LeastFlowM3s = 1e-4;

    private readonly double inflowM3s;

    /// <summary>The least flow of each step.</summary>
    private readonly double[] edgesM3s = new double[VariateSteps + FurtherSteps];

    public FloodLadder(River river, IFloodCurve today, double inflowM3s)
    {
        this.inflowM3s = inflowM3s;
        var floods = new NaturalFlow[edgesM3s.Length];
        for (var i = 0; i < floods.Length; i++)
        {
            edgesM3s[i] = FlowM3s(today, i);
            floods[i] = river.Carrying(FlowM3s(today, i + 0.5));
        }

        Floods = floods;
        Today = Exceedances(today);
    }

    /// <summary>The flood in the middle of each step, with any inflow from a neighbour.</summary>
    public IReadOnlyList<NaturalFlow> Floods { get; }

    /// <summary>The <see cref="Exceedances"/> of today's floods.</summary>
    public double[] Today { get; }

    /// <summary>The annual probability of reaching each step, from 1 for the first, and then a last one of 0.</summary>
    public double[] Exceedances(IFloodCurve floods)
    {
        var exceedances = new double[edgesM3s.Length + 1];
        exceedances[0] = 1;
        for (var i = 1; i < edgesM3s.Length; i++)
        {
            exceedances[i] = Math.Min(exceedances[i - 1], Exceedance(floods, edgesM3s[i]));
        }

        return exceedances;
    }

    public double Exceedance(IFloodCurve floods, double flowM3s) =>
        1 / Math.Max(1, floods.ReturnPeriodYr(flowM3s - inflowM3s));

    /// <summary>The annual probability of an event that has a chance in each step.</summary>
    public double AnnualProbability(IFloodCurve floods, double[] chances)
    {
        var exceedances = Exceedances(floods);
        var probability = 0.0;
        for (var i = 0; i < chances.Length; i++)
        {
            probability += chances[i] * (exceedances[i] - exceedances[i + 1]);
        }

        return Math.Min(probability, 1);
    }

    private double FlowM3s(IFloodCurve today, double step)
    {
        var variate = FirstVariate + (VariateStep * Math.Min(step, VariateSteps));
        var returnPeriodYr = 1 / (1 - Math.Exp(-Math.Exp(-variate)));
        var further = Math.Pow(FurtherRatio, Math.Max(0, step - VariateSteps));
        return Math.Max((further * today.FloodM3s(returnPeriodYr)) + inflowM3s, LeastFlowM3s);
    }
}
