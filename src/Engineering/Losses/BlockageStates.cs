using RiskPipeline.Engineering.Blockages;
using RiskPipeline.Engineering.Numerics;

namespace RiskPipeline.Engineering.Losses;

/// <summary>A blocked share of the inlet's height during a flood, and its probability.</summary>
internal readonly record struct BlockageState(double Share, double Probability);

/// <summary>
/// The distribution of blockage, F(b) = Π (1 − p + p·min(b/reach, 1)), as a few states whose probabilities sum to one.
/// </summary>
internal static class BlockageStates
{
    /// <summary>Loss follows a high power of the open height, so states are spaced by its logarithm.</summary>
    private const double StatesPerLog = 3.1;

    private const int FewestStates = 2;
    private const int StatesUpToClosed = 4;

    /// <summary>
    /// By rising share. The first is the observed one: a flood never finds the inlet cleaner than that.
    /// </summary>
    /// <param name="steepShares">Where the loss climbs fast. States crowd about them.</param>
    /// <param name="fineness">Multiplies the number of states.</param>
    public static List<BlockageState> Of(
        ReadOnlySpan<Blocker> blockers,
        double observedShare,
        ReadOnlySpan<double> steepShares,
        int fineness
    )
    {
        List<BlockageState> states = new(16) { new(observedShare, Distribution(blockers, observedShare).Cumulative) };
        for (double low = observedShare, high; low < MostShare(blockers); low = high)
        {
            high = 1;
            foreach (var blocker in blockers)
            {
                high = blocker.Reach > low ? Math.Min(high, blocker.Reach) : high;
            }

            foreach (var share in steepShares)
            {
                high = share > low ? Math.Min(high, share) : high;
            }

            AddBetween(blockers, low, high, fineness, states);
        }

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

    private static void AddBetween(
        ReadOnlySpan<Blocker> blockers,
        double low,
        double high,
        int fineness,
        List<BlockageState> states
    )
    {
        var logSpan = Math.Log((1 - low) / (1 - high));
        var count = high < 1 ? Math.Max((int)Math.Ceiling(StatesPerLog * logSpan), FewestStates) : StatesUpToClosed;
        var rule = GaussRule.Of(Math.Min(fineness * count, GaussRule.MostNodes));
        var first = states.Count;
        var total = 0.0;
        foreach (var (at, weight) in rule)
        {
            // The logarithm has no end at a closed inlet, where a square takes its place. The stretch is
            // d(share)/d(at), up to a factor.
            var open = (1 - low) * (high < 1 ? Math.Exp(-logSpan * at) : (1 - at) * (1 - at));
            var mass = weight * (high < 1 ? open : 1 - at) * Distribution(blockers, 1 - open).Density;
            states.Add(new(1 - open, mass));
            total += mass;
        }

        var scale =
            total > 0 ? (Distribution(blockers, high).Cumulative - Distribution(blockers, low).Cumulative) / total : 0;
        for (var i = first; i < states.Count; i++)
        {
            states[i] = states[i] with { Probability = states[i].Probability * scale };
        }
    }

    private static (double Cumulative, double Density) Distribution(ReadOnlySpan<Blocker> blockers, double share)
    {
        var (cumulative, density) = (1.0, 0.0);
        foreach (var (chance, reach) in blockers)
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
}
