namespace RiskPipeline.Compute.Methods.Reliability;

/// <summary>
/// Finds the blockages at which only a steady inflow and a few common floods get by. The risk climbs from nothing to
/// its most between them, which is too abrupt for the usual states where there is an inflow, the outlet is
/// drowned, or the inlet can close.
/// </summary>
/// <param name="CommonFloodM3s">Today's two-year flood.</param>
internal readonly record struct SteepShares(Blocker[] Blockers, double InflowM3s, double CommonFloodM3s)
{
    /// <summary>With no inflow and a free outlet, the usual states serve up to this share.</summary>
    private const double SmoothUpTo = 0.8;

    private static readonly double[] SeveralFloods = [0.5, 1.5, 4];
    private static readonly double[] OneFlood = [1];

    /// <summary>The safe headwater sinks with the blockage, so the flow can stop long before the inlet shuts.</summary>
    public bool IsDrowned { get; init; }

    /// <summary>Whether the risk can climb abruptly at any blockage.</summary>
    public bool AreAnywhere => InflowM3s > 0 || IsDrowned;

    public bool AreAny => BlockageStates.MostShare(Blockers) > Least;

    private double Least => AreAnywhere ? 0 : SmoothUpTo;

    /// <summary>Whether the tailwater stands above the inlet's crown, which in a steep barrel it seldom does.</summary>
    public static bool Drowns(Culvert culvert)
    {
        var barrel = culvert.Tallest;
        var fallM = (barrel.Slope ?? StandIns.Slope) * (barrel.LengthM ?? StandIns.LengthM);
        return culvert.TailwaterM - fallM > barrel.HeightM;
    }

    /// <param name="thresholdM3s">The flow at which some harm begins, against the blocked share.</param>
    public double[] Of(Func<double, double> thresholdM3s)
    {
        // The root of a flow is nearly straight in the blockage.
        var most = BlockageStates.MostShare(Blockers);
        var atLeast = Math.Sqrt(thresholdM3s(Least));
        var atMost = Math.Sqrt(thresholdM3s(most));
        List<double> shares = [];
        foreach (var floods in AreAnywhere ? SeveralFloods : OneFlood)
        {
            var target = Math.Sqrt(InflowM3s + (floods * CommonFloodM3s));
            if (atLeast > target && atMost < target)
            {
                shares.Add(
                    Roots.Find(
                        (thresholdM3s, target),
                        static (s, share) => Math.Sqrt(s.thresholdM3s(share)) - s.target,
                        new Sample(Least, atLeast - target),
                        new Sample(most, atMost - target),
                        1e-3
                    )
                );
            }
        }

        return [.. shares];
    }
}
