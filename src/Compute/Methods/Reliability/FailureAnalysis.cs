using RiskPipeline.Compute.Methods.History;
using RiskPipeline.Compute.Methods.Hydraulics;

namespace RiskPipeline.Compute.Methods.Reliability;

/// <summary>
/// The fault tree in figures: the chance that water ponds against the fill, because a flood exceeds the capacity with
/// the blockage that it brings, or because the barrel gives way.
/// </summary>
internal sealed class FailureAnalysis(MethodSettings settings)
{
    /// <summary>A state costs little here, so there are more than in a loss: enough for an error under 0.1 %.</summary>
    private const int ExtraFineness = 5;

    private readonly ReliabilitySettings reliability = settings.Reliability;
    private readonly BlockageChances blockage = new(settings.Reliability);
    private readonly int scenarioCount = settings.AllScenarios().Count;

    /// <param name="scattered">From <see cref="ScatteredFlood.At"/>.</param>
    public FailureProbability? Run(Crossing crossing, IFloodCurve[] scattered)
    {
        var isShut = crossing.IsCollapsed || crossing.BlockedPct >= 100;
        if (isShut)
        {
            return Result([.. Enumerable.Repeat(1.0, scenarioCount)], reliability.ServiceLifeYr, []);
        }

        if (
            crossing.Known is not var (culvert, capacity, observed, floods, inflowM3s)
            || crossing.Record.IsInvalid(CoreColumns.ExposedTo)
        )
        {
            return null;
        }

        var blockers = Guards.Apply(blockage.At(crossing), Guards.Built(crossing.Record), settings.Economy.Damage);
        var steep = SteepShares.At(culvert, floods, inflowM3s, reliability.Spreads);
        var steepShares = steep.AreAny(blockers) ? steep.Of(blockers, CapacityM3s) : [];
        var fineness = ExtraFineness * steep.Fineness(isBent: false);
        var states = StatesWith(blockers);
        var annual = new double[crossing.Floods!.Count];
        Span<double> today = stackalloc double[states.Count];
        for (var state = 0; state < states.Count; state++)
        {
            var spareM3s = CapacityM3s(states[state].Share) - inflowM3s;
            for (var scenario = 0; scenario < annual.Length; scenario++)
            {
                var chance = 1 / Math.Max(scattered[scenario].ReturnPeriodYr(spareM3s), 1);
                annual[scenario] += states[state].Probability * chance;
                if (scenario == 0)
                {
                    today[state] = chance;
                }
            }
        }

        var structural = reliability.Structure.At(crossing);
        var unexplained = Chances.Lacking(Chances.Either(structural, annual[0]), crossing.History.Chances.Ponding);
        structural = Chances.Either(structural, unexplained);
        for (var scenario = 0; scenario < annual.Length; scenario++)
        {
            annual[scenario] = Chances.Either(structural, annual[scenario]);
        }

        var importance = new MechanismImportance[blockers.Length];
        for (var i = 0; i < importance.Length; i++)
        {
            Blocker[] others = [.. blockers];
            others[i] = blockers[i] with { Chance = 0 };
            var shareLeft = Chances.Either(structural, Sum(StatesWith(others), today)) / annual[0];
            importance[i] = new(blockers[i].Mechanism, (float)Math.Max(100 * (1 - shareLeft), 0));
        }

        Array.Sort(importance, LargestFirst);
        return Result(annual, reliability.ServiceLifeYr, importance);

        double CapacityM3s(double share) => capacity.CapacityM3s(Situation.Flood, observed with { InletShare = share });

        List<BlockageState> StatesWith(Blocker[] acting) =>
            BlockageStates.Of(acting, observed.AtInletShare, steepShares, fineness);
    }

    private static double Sum(List<BlockageState> states, ReadOnlySpan<double> chances)
    {
        var sum = 0.0;
        for (var state = 0; state < states.Count; state++)
        {
            sum += states[state].Probability * chances[state];
        }

        return sum;
    }

    private static int LargestFirst(MechanismImportance a, MechanismImportance b) =>
        a.SharePct != b.SharePct ? b.SharePct.CompareTo(a.SharePct) : (int)a.Mechanism - (int)b.Mechanism;

    public static FailureProbability Result(double[] annualByScenario, double lifeYr, MechanismImportance[] importance)
    {
        var today = annualByScenario[0];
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
