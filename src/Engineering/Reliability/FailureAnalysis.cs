using RiskPipeline.Engineering.Crossings;
using RiskPipeline.Engineering.Inputs;

namespace RiskPipeline.Engineering.Reliability;

/// <summary>
/// The fault tree in figures: the chance that water ponds against the fill, because a flood exceeds the capacity with
/// the blockage that it brings, or because the barrel gives way.
/// </summary>
internal sealed class FailureAnalysis(MethodSettings settings)
{
    private readonly ReliabilitySettings reliability = settings.Reliability;
    private readonly BlockageChances blockage = new(settings.Reliability);
    private readonly int scenarioCount = settings.AllScenarios().Count;

    public FailureProbability? Run(Crossing crossing)
    {
        var isShut = crossing.IsCollapsed || crossing.BlockedPct >= 100;
        if (isShut)
        {
            return Result([.. Enumerable.Repeat(1.0, scenarioCount)], []);
        }

        if (
            crossing
                is not { Capacity: { } capacity, Observed: { } observed, Floods: { } floods, InflowM3s: { } inflowM3s }
            || crossing.Record.IsInvalid(CoreColumns.ExposedTo)
        )
        {
            return null;
        }

        var blockers = blockage.At(crossing);
        var scattered = ScatteredFlood.Of(floods, reliability.Spreads);
        var integral = new BlockageIntegral(capacity, observed, scattered, inflowM3s, blockers).Evaluate();
        var structural = reliability.Structure.At(crossing);
        var annual = integral.ByScenario;
        for (var i = 0; i < annual.Length; i++)
        {
            annual[i] = Chances.Either(structural, annual[i]);
        }

        var importance = new MechanismImportance[blockers.Length];
        for (var i = 0; i < importance.Length; i++)
        {
            var shareLeft = Chances.Either(structural, integral.Without[i]) / annual[0];
            importance[i] = new(blockers[i].Mechanism, (float)Math.Max(100 * (1 - shareLeft), 0));
        }

        Array.Sort(importance, LargestFirst);
        return Result(annual, importance);
    }

    private static int LargestFirst(MechanismImportance a, MechanismImportance b) =>
        a.SharePct != b.SharePct ? b.SharePct.CompareTo(a.SharePct) : (int)a.Mechanism - (int)b.Mechanism;

    private FailureProbability Result(double[] annualByScenario, MechanismImportance[] importance)
    {
        var today = annualByScenario[0];
        var lifeYr = reliability.ServiceLifeYr;
        return new FailureProbability
        {
            AnnualByScenario = annualByScenario,
            ServiceLifeYr = lifeYr,

            // The power would round a tiny chance to none.
            OverServiceLife = today < 1e-9 ? today * lifeYr : 1 - Math.Pow(1 - today, lifeYr),
            Importance = importance,
        };
    }
}
