using RiskPipeline.Engineering.Blockages;
using RiskPipeline.Engineering.Floods;
using RiskPipeline.Engineering.Hydraulics;

namespace RiskPipeline.Engineering.Reliability;

/// <summary>
/// P = ∫ 1/max(T(max(b, observed)), 1) dF(b), with F(b) = Π(1 − p + p·min(b/reach, 1)) for the worst blockage b.
/// All scenarios share each capacity. The panels are halved until Lobatto's four points agree with Kronrod's seven,
/// since an inflow can turn the integrand into a step.
/// </summary>
/// <param name="blockers">The longest reach first.</param>
internal sealed class BlockageIntegral(
    ICapacityModel capacity,
    Blockage observed,
    IReadOnlyList<IFloodCurve> floods,
    double inflowM3s,
    Blocker[] blockers
)
{
    private const int NodeCount = 7;

    /// <summary>Of the four-point rule. The seven-point rule, whose sum is kept, is several times closer.</summary>
    private const double Tolerance = 4e-3;
    private const double NarrowestPanel = 1e-5;

    // Gander and Gautschi (2000), on 0 to 1.
    private static readonly double[] Nodes =
    [
        0,
        0.091751709536137,
        0.276393202250021,
        0.5,
        0.723606797749979,
        0.908248290463863,
        1,
    ];
    private static readonly double[] Kronrod =
    [
        11.0 / 420,
        36.0 / 245,
        125.0 / 588,
        8.0 / 35,
        125.0 / 588,
        36.0 / 245,
        11.0 / 420,
    ];
    private static readonly double[] Lobatto = [1.0 / 12, 0, 5.0 / 12, 0, 5.0 / 12, 0, 1.0 / 12];

    public double[] ByScenario { get; } = new double[floods.Count];

    /// <summary>Today's, with each mechanism in turn taken away.</summary>
    public double[] Without { get; } = new double[blockers.Length];

    public BlockageIntegral Evaluate()
    {
        var (least, size) = (observed.AtInletShare, ByScenario.Length);
        Span<double> asFound = stackalloc double[size],
            atFrom = stackalloc double[size],
            atTo = stackalloc double[size];
        Add(Chances(least, asFound), least, least, null);

        // The density jumps at each reach. From the top down, the largest part comes first and sets the scale of the
        // error.
        for (var i = 0; i < blockers.Length && blockers[i].Reach > least; i++)
        {
            var (from, to) = (Math.Max(i + 1 < blockers.Length ? blockers[i + 1].Reach : 0, least), blockers[i].Reach);
            if (from < to)
            {
                Panel(from, to, from == least ? asFound : Chances(from, atFrom), Chances(to, atTo));
            }
        }

        return this;
    }

    private void Panel(double from, double to, ReadOnlySpan<double> atFrom, ReadOnlySpan<double> atTo)
    {
        var size = ByScenario.Length;
        Span<double> chances = stackalloc double[NodeCount * size];
        Span<double> densities = stackalloc double[NodeCount];
        atFrom.CopyTo(chances);
        atTo.CopyTo(chances[^size..]);
        for (var node = 0; node < NodeCount; node++)
        {
            var blocked = double.Lerp(from, to, Nodes[node]);
            densities[node] = Distribution(blocked, to, -1).Density * (to - from);
            if (node is > 0 and < NodeCount - 1)
            {
                Chances(blocked, chances.Slice(node * size, size));
            }
        }

        if (to - from > NarrowestPanel && !IsResolved(chances, densities))
        {
            var atMiddle = chances.Slice(NodeCount / 2 * size, size);
            Panel((from + to) / 2, to, atMiddle, atTo);
            Panel(from, (from + to) / 2, atFrom, atMiddle);
            return;
        }

        for (var node = 0; node < NodeCount; node++)
        {
            Add(chances.Slice(node * size, size), double.Lerp(from, to, Nodes[node]), to, Kronrod[node] * (to - from));
        }
    }

    private bool IsResolved(ReadOnlySpan<double> chances, ReadOnlySpan<double> densities)
    {
        for (var scenario = 0; scenario < ByScenario.Length; scenario++)
        {
            var (fine, coarse) = (0.0, 0.0);
            for (var node = 0; node < NodeCount; node++)
            {
                var value = chances[(node * ByScenario.Length) + scenario] * densities[node];
                (fine, coarse) = (fine + (Kronrod[node] * value), coarse + (Lobatto[node] * value));
            }

            if (Math.Abs(fine - coarse) > Tolerance * (ByScenario[scenario] + fine))
            {
                return false;
            }
        }

        return true;
    }

    private Span<double> Chances(double blocked, Span<double> chances)
    {
        var spareM3s = capacity.CapacityM3s(Situation.Flood, observed with { InletShare = blocked }) - inflowM3s;
        for (var scenario = 0; scenario < chances.Length; scenario++)
        {
            chances[scenario] = 1 / Math.Max(floods[scenario].ReturnPeriodYr(spareM3s), 1);
        }

        return chances;
    }

    /// <summary>
    /// Adds a slice of some width, or with none, the floods that bring no more blockage than is there already.
    /// </summary>
    private void Add(ReadOnlySpan<double> chances, double blocked, double panelTop, double? width)
    {
        for (var removed = -1; removed < blockers.Length; removed++)
        {
            var (below, density) = Distribution(blocked, panelTop, removed);
            var weight = density * width ?? below;
            if (removed >= 0)
            {
                Without[removed] += weight * chances[0];
                continue;
            }

            for (var scenario = 0; scenario < chances.Length; scenario++)
            {
                ByScenario[scenario] = Math.Min(ByScenario[scenario] + (weight * chances[scenario]), 1);
            }
        }
    }

    private (double Below, double Density) Distribution(double blocked, double panelTop, int removed)
    {
        var (below, density) = (1.0, 0.0);
        for (var i = 0; i < blockers.Length && blockers[i].Reach >= panelTop; i++)
        {
            var (chance, slope) = i == removed ? (0, 0) : (blockers[i].Chance, blockers[i].Chance / blockers[i].Reach);
            var factor = 1 - chance + (slope * blocked);
            (below, density) = (below * factor, (density * factor) + (below * slope));
        }

        return (below, density);
    }
}
