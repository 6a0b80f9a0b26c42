using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Engineering.Blockages;
using RiskPipeline.Engineering.Hydraulics;
using RiskPipeline.Engineering.Inputs;

namespace RiskPipeline.Engineering.Reliability;

/// <summary>
/// The fault tree in figures: P = ∫ 1/max(T(max(b, observed)), 1) dF(b), where b is the worst blockage that the mechanisms
/// bring during a flood. Each acts with its own chance, and then blocks a share that is uniform up to its reach.
/// </summary>
internal sealed class FailureAnalysis(MethodSettings settings)
{
    private const Mechanisms AssumedExposures = Mechanisms.Sediment | Mechanisms.Wood;

    // Each reach is an edge, since the density jumps there. The panels narrow as the capacity falls ever faster.
    private static readonly double[] Edges = [0.5, 0.68, 0.8, 0.9, 0.95, 0.98, 0.995, 1];

    // Eight-point Gauss–Legendre on 0 to 1.
    private static readonly double[] Nodes =
        [0.019855071751232, 0.101666761293187, 0.237233795041836, 0.408282678752175, 0.591717321247825, 0.762766204958164, 0.898333238706813, 0.980144928248768];

    private static readonly double[] Weights =
        [0.050614268145188, 0.111190517226687, 0.156853322938944, 0.181341891689181, 0.181341891689181, 0.156853322938944, 0.111190517226687, 0.050614268145188];

    private readonly Threat[] threats =
    [
        .. MechanismReach.All.Select(reach => new Threat(reach.Mechanism, settings.Reliability.Mechanisms.Of(reach.Mechanism), reach.MostBlockagePct / 100)),
    ];

    public FailureProbability? Run(Crossing crossing)
    {
        if (crossing is not { Capacity: { } capacity, Observed: { } observed, Floods: { } floods, InflowM3s: { } inflowM3s }
            || crossing.Record.IsInvalid(CoreColumns.ExposedTo))
        {
            return null;
        }

        var exposures = crossing.Exposures ?? (Mechanisms)crossing.Notes.Assume(CoreColumns.ExposedTo, (int)AssumedExposures);
        Span<Threat> active = stackalloc Threat[threats.Length];
        var (count, reach) = (0, 0.0);
        foreach (var threat in threats)
        {
            if ((exposures & threat.Mechanism) != 0)
            {
                (active[count++], reach) = (threat, Math.Max(reach, threat.Reach));
            }
        }

        var (annual, without) = (new double[floods.Count], new double[count]);
        var low = observed.AtInletShare;
        Add(active[..count], low, null);
        foreach (var edge in Edges)
        {
            for (var node = 0; node < Nodes.Length && low < edge && edge <= reach; node++)
            {
                Add(active[..count], double.Lerp(low, edge, Nodes[node]), Weights[node] * (edge - low));
            }

            low = Math.Max(low, edge);
        }

        return Summarise(annual, active[..count], without);

        // With no width, the chance that nothing blocks more than is already there.
        void Add(ReadOnlySpan<Threat> acting, double blocked, double? width)
        {
            var spareM3s = capacity.CapacityM3s(Situation.Flood, observed with { InletShare = blocked }) - inflowM3s;
            var weight = Weight(acting, -1, blocked, width);
            for (var scenario = 0; scenario < annual.Length; scenario++)
            {
                var chance = 1 / Math.Max(floods[scenario].ReturnPeriodYr(spareM3s), 1);
                annual[scenario] = Math.Min(annual[scenario] + (weight * chance), 1);
                for (var removed = 0; scenario == 0 && removed < acting.Length; removed++)
                {
                    without[removed] += chance * Weight(acting, removed, blocked, width);
                }
            }
        }
    }

    /// <summary>F(b) = Π(1 − p + p·min(b/reach, 1)), or its density times a width.</summary>
    private static double Weight(ReadOnlySpan<Threat> acting, int removed, double blocked, double? width)
    {
        var (product, density) = (1.0, 0.0);
        for (var i = 0; i < acting.Length; i++)
        {
            if (i != removed && blocked < acting[i].Reach)
            {
                var slope = acting[i].Chance / acting[i].Reach;
                var factor = 1 - acting[i].Chance + (slope * blocked);
                (product, density) = (product * factor, (density * factor) + (product * slope));
            }
        }

        return density * width ?? product;
    }

    private FailureProbability Summarise(double[] annual, ReadOnlySpan<Threat> acting, double[] without)
    {
        var (today, lifeYr) = (annual[0], settings.Reliability.ServiceLifeYr);
        var importance = new MechanismImportance[acting.Length];
        for (var i = 0; i < importance.Length; i++)
        {
            importance[i] = new(acting[i].Mechanism, (float)Math.Max(100 * (1 - (without[i] / today)), 0));
        }

        Array.Sort(importance, static (a, b) => a.SharePct != b.SharePct ? b.SharePct.CompareTo(a.SharePct) : (int)a.Mechanism - (int)b.Mechanism);
        return new FailureProbability
        {
            AnnualByScenario = annual,
            ServiceLifeYr = lifeYr,

            // The power would round a tiny chance to none.
            OverServiceLife = today < 1e-9 ? today * lifeYr : 1 - Math.Pow(1 - today, lifeYr),
            Importance = importance,
        };
    }

    private readonly record struct Threat(Mechanisms Mechanism, double Chance, double Reach);
}
