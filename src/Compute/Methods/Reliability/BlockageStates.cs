using System.Runtime.CompilerServices;

namespace RiskPipeline.Compute.Methods.Reliability;

/// <summary>A blocked share of the inlet's height during a flood, and its probability.</summary>
internal readonly record struct BlockageState(double Share, double Probability);

/// <summary>
/// The distribution of blockage, F(b) = Π (1 − p + p·min(b/reach, 1)), as a few states whose probabilities sum to one.
/// </summary>
/// <remarks>
/// The states are laid out without regard to the chances, and the observed blockage only lifts those at or below it.
/// More of either then only makes states worse, so the error of the sum cannot make a worse culvert look better.
/// </remarks>
internal static class BlockageStates
{
    /// <summary>Loss follows a high power of the open height, so states are spaced by its logarithm.</summary>
    private const double StatesPerLog = 2.8;

    /// <summary>
    /// At a roomy culvert nearly all the risk lies in the most blocked states, which must lie closer.
    /// </summary>
    private const double StatesPerLogAboveHalf = 4.3;

    private const int UsualStates = 12;
    private const int FewestStates = 2;
    private const int StatesUpToClosed = 4;

    /// <summary>The density jumps at the reach of each mechanism, so the states are placed between them.</summary>
    private static readonly double[] Reaches =
    [
        .. MechanismReach.All.Select(reach => reach.MostBlockagePct / 100).Distinct(),
    ];

    /// <summary>
    /// By rising share. The first is the observed one: a flood never finds the inlet cleaner than that.
    /// </summary>
    /// <param name="blockers">One with a chance of zero adds states of no probability, up to its reach.</param>
    /// <param name="steepShares">Where the loss climbs fast. States crowd about them.</param>
    /// <param name="fineness">Multiplies the number of states.</param>
    public static List<BlockageState> Of(
        ReadOnlySpan<Blocker> blockers,
        double observedShare,
        ReadOnlySpan<double> steepShares,
        int fineness
    )
    {
        List<BlockageState> states = new(UsualStates * fineness)
        {
            new(observedShare, Distribution(blockers, 0).Cumulative),
        };
        var mostShare = MostShare(blockers);
        for (double low = 0, high; low < mostShare; low = high)
        {
            high = Math.Min(NextAbove(low, Reaches), NextAbove(low, steepShares));
            foreach (var blocker in blockers)
            {
                high = blocker.Reach > low ? Math.Min(high, blocker.Reach) : high;
            }

            AddBetween(blockers, new(low, high), fineness, states);
        }

        var cleaner = 1;
        for (; cleaner < states.Count && states[cleaner].Share <= observedShare; cleaner++)
        {
            states[0] = new(observedShare, states[0].Probability + states[cleaner].Probability);
        }

        states.RemoveRange(1, cleaner - 1);
        return states;
    }

    public static double MostShare(ReadOnlySpan<Blocker> blockers)
    {
        var most = 0.0;
        foreach (var blocker in blockers)
        {
            most = Math.Max(most, blocker.Reach);
        }

        return most;
    }

    private static double NextAbove(double low, ReadOnlySpan<double> shares)
    {
        var next = 1.0;
        foreach (var share in shares)
        {
            next = share > low ? Math.Min(next, share) : next;
        }

        return next;
    }

    private static void AddBetween(
        ReadOnlySpan<Blocker> blockers,
        Panel panel,
        int fineness,
        List<BlockageState> states
    )
    {
        var observedShare = states[0].Share;
        var observedAt = panel.PlaceOf(observedShare);
        var first = states.Count;
        var total = 0.0;
        var start = 0.0;
        foreach (var (at, weight) in GaussRule.Of(Math.Min(fineness * panel.StateCount, GaussRule.MostNodes)))
        {
            var share = panel.ShareAt(at);
            var mass = weight * panel.StretchAt(at, share) * Distribution(blockers, share).Density;

            // A state stands for a range of shares. It moves to their mean as the observed one lifts the lowest.
            var lifted = (observedAt - start) / weight;
            if (lifted > 0)
            {
                share = lifted < 1 ? panel.ShareAt(double.Lerp(at, start + weight, lifted * lifted)) : observedShare;
            }

            states.Add(new(share, mass));
            total += mass;
            start += weight;
        }

        var probability = Distribution(blockers, panel.High).Cumulative - Distribution(blockers, panel.Low).Cumulative;
        var scale = total > 0 ? probability / total : 0;
        for (var i = first; i < states.Count; i++)
        {
            states[i] = states[i] with { Probability = states[i].Probability * scale };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Cumulative, double Density) Distribution(ReadOnlySpan<Blocker> blockers, double share)
    {
        var cumulative = 1.0;
        var density = 0.0;
        foreach (var (chance, reach, _) in blockers)
        {
            if (share < reach)
            {
                var factor = 1 - chance + (chance * share / reach);
                density = (density * factor) + (cumulative * chance / reach);
                cumulative *= factor;
            }
        }

        return (cumulative, density);
    }

    /// <summary>
    /// The shares between two others, against a place from 0 to 1 that follows the logarithm of the open height. That
    /// has no end at a closed inlet, where a square takes its place.
    /// </summary>
    private readonly record struct Panel(double Low, double High)
    {
        private readonly double logSpan = Math.Log((1 - Low) / (1 - High));

        public int StateCount =>
            Closes ? StatesUpToClosed : Math.Max((int)Math.Ceiling(PerLog * logSpan), FewestStates);

        private double PerLog => High > 0.5 ? StatesPerLogAboveHalf : StatesPerLog;

        private bool Closes => High >= 1;

        public double ShareAt(double at) => 1 - ((1 - Low) * (Closes ? (1 - at) * (1 - at) : Math.Exp(-logSpan * at)));

        /// <summary>The inverse of <see cref="ShareAt"/>, and zero below the panel.</summary>
        public double PlaceOf(double share)
        {
            if (share <= Low)
            {
                return 0;
            }

            var open = (1 - share) / (1 - Low);
            return Closes ? 1 - Math.Sqrt(open) : -Math.Log(open) / logSpan;
        }

        /// <summary>The derivative of the share by the place, up to a factor.</summary>
        public double StretchAt(double at, double share) => Closes ? 1 - at : 1 - share;
    }
}
