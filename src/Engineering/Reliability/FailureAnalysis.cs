using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Engineering.Blockages;
using RiskPipeline.Engineering.Crossings;
using RiskPipeline.Engineering.Inputs;

namespace RiskPipeline.Engineering.Reliability;

/// <summary>
/// The fault tree in figures: the chance of a flood above capacity, with the blockage that the flood itself may bring.
/// </summary>
internal sealed class FailureAnalysis(MethodSettings settings)
{
    private const Mechanisms AssumedExposures = Mechanisms.Sediment | Mechanisms.Wood;

    private readonly Threat[] threats =
    [
        .. MechanismReach
            .All.OrderByDescending(reach => reach.MostBlockagePct)
            .Select(reach => new Threat(
                reach.Mechanism,
                settings.Reliability.Mechanisms.Of(reach.Mechanism),
                reach.MostBlockagePct / 100
            )),
    ];

    public FailureProbability? Run(Crossing crossing)
    {
        if (
            crossing
                is not { Capacity: { } capacity, Observed: { } observed, Floods: { } floods, InflowM3s: { } inflowM3s }
            || crossing.Record.IsInvalid(CoreColumns.ExposedTo)
        )
        {
            return null;
        }

        var exposures = crossing.Exposures
            ?? (Mechanisms)crossing.Notes.Assume(CoreColumns.ExposedTo, (int)AssumedExposures);
        var acting = Array.FindAll(threats, threat => (exposures & threat.Mechanism) != 0);
        var integral = new BlockageIntegral(capacity, observed, floods, inflowM3s, acting).Evaluate();
        var (today, lifeYr) = (integral.ByScenario[0], settings.Reliability.ServiceLifeYr);
        var importance = new MechanismImportance[acting.Length];
        for (var i = 0; i < importance.Length; i++)
        {
            importance[i] = new(acting[i].Mechanism, (float)Math.Max(100 * (1 - (integral.Without[i] / today)), 0));
        }

        Array.Sort(importance, static (a, b) =>
            a.SharePct != b.SharePct ? b.SharePct.CompareTo(a.SharePct) : (int)a.Mechanism - (int)b.Mechanism
        );
        return new FailureProbability
        {
            AnnualByScenario = integral.ByScenario,
            ServiceLifeYr = lifeYr,

            // The power would round a tiny chance to none.
            OverServiceLife = today < 1e-9 ? today * lifeYr : 1 - Math.Pow(1 - today, lifeYr),
            Importance = importance,
        };
    }
}
