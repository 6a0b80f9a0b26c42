namespace RiskPipeline.Compute.Methods.Reliability;

/// <summary>
/// Finds the blockages at which only a steady inflow and a few common floods get by. The risk climbs from nothing to
/// its most between them, which is too abrupt for the usual states where there is an inflow, the outlet is
/// drowned, or the inlet can close.
/// </summary>
/// <param name="CommonFloodM3s">Today's two-year flood.</param>
internal readonly record struct SteepShares(double InflowM3s, double CommonFloodM3s)
{
    /// <summary>With no inflow and a free outlet, the usual states serve up to this share.</summary>
    private const double SmoothUpTo = 0.8;

    private static readonly double[] SeveralFloods = [0.5, 1.5, 4];
    private static readonly double[] OneFlood = [1];

    /// <summary>The safe headwater sinks with the blockage, so the flow can stop long before the inlet shuts.</summary>
    private bool IsDrowned { get; init; }

    /// <summary>The floods' scatter is too narrow to smooth the risk against the blockage.</summary>
    private bool HasSharpFloods { get; init; }

    /// <summary>Whether the risk can climb abruptly at any blockage.</summary>
    private bool AreAnywhere => InflowM3s > 0 || IsDrowned;

    private double Least => AreAnywhere ? 0 : SmoothUpTo;

    public static SteepShares At(Culvert culvert, IFloodCurve today, double inflowM3s, Spreads spreads)
    {
        // In a steep barrel the tailwater seldom stands above the inlet's crown.
        var barrel = culvert.Tallest;
        var fallM = (barrel.Slope ?? StandIns.Slope) * (barrel.LengthM ?? StandIns.LengthM);
        return new(inflowM3s, today.FloodM3s(2))
        {
            IsDrowned = culvert.TailwaterM - fallM > barrel.HeightM,
            HasSharpFloods = spreads.ScatterPct(today) < 20,
        };
    }

    /// <summary>How many times the usual number of states the risk needs.</summary>
    /// <param name="isBent">A damage table bends the loss at every stage.</param>
    public int Fineness(bool isBent) => isBent || AreAnywhere || HasSharpFloods ? 3 : 1;

    public bool AreAny(Blocker[] blockers) => BlockageStates.MostShare(blockers) > Least;

    /// <param name="thresholdM3s">The flow at which some harm begins, against the blocked share.</param>
    public double[] Of(Blocker[] blockers, Func<double, double> thresholdM3s)
    {
        // The root of a flow is nearly straight in the blockage.
        var most = BlockageStates.MostShare(blockers);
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
