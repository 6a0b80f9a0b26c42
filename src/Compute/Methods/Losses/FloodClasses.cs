namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>
/// Sorts a tree's branches into classes of flood that every culvert shares, so that a route can add them flood by
/// flood.
/// </summary>
internal struct FloodClasses(Stakes stakes) : IBranchSink
{
    private static readonly double[] ReturnPeriodsYr = [1, 2, 5, 10, 25, 50, 100, 250, 1000];
    private static readonly double[] Edges = [.. ReturnPeriodsYr.Select(years => 1 / years), 0];

    private readonly Sums[] sums = new Sums[ReturnPeriodsYr.Length];
    private Expectation expected;

    /// <summary>Over all classes, from the same walk.</summary>
    public readonly Expectation Expected => expected;

    /// <summary>The annual probability of each class.</summary>
    public static IReadOnlyList<double> Probabilities { get; } = Weights(ReturnPeriodsYr);

    /// <summary>
    /// For classes that begin at rising return periods, the last with no end (Tseng, Knepp and Schmalz 1975, eq.
    /// 26–33).
    /// </summary>
    public static double[] Weights(double[] returnPeriodsYr) =>
        [
            .. returnPeriodsYr.Select(
                (years, i) => (1 / years) - (i + 1 < returnPeriodsYr.Length ? 1 / returnPeriodsYr[i + 1] : 0)
            ),
        ];

    public void Add(in Branch branch, in FloodOutcome outcome)
    {
        expected.Add(branch, outcome);
        if (outcome.Chances.Any + outcome.Overtopping.CallOuts + outcome.Property + outcome.Elsewhere == 0)
        {
            return;
        }

        var tariff = stakes.Tariff;
        var standing = stakes.Standing(outcome);
        var lost = outcome.Chances.Any;
        var closedStanding = standing.ClosedH > 0 ? 1 - lost : 0;
        var closed = default(Damage).Plus(lost, stakes.Lost(outcome)).Plus(closedStanding, standing);
        var closure = tariff.Closure(closed);
        var ifOpen = (1 - lost - closedStanding) * tariff.Total(standing);
        var ifClosed = tariff.Total(closed with { ClosedH = 0 });
        for (var i = 0; i < sums.Length && Edges[i] > branch.ToExceedance; i++)
        {
            if (Edges[i + 1] < branch.FromExceedance)
            {
                var from = double.MinNative(branch.FromExceedance, Edges[i]);
                var to = double.MaxNative(branch.ToExceedance, Edges[i + 1]);
                var weight = branch.StateProbability * (from - to);
                ref var sum = ref sums[i];
                sum.Chance += weight * (lost + closedStanding);
                sum.Closure += weight * closure;
                sum.IfClosed += weight * ifClosed;
                sum.IfOpen += weight * ifOpen;
            }
        }
    }

    public readonly ClassLoss[] Means()
    {
        var means = new ClassLoss[sums.Length];
        for (var i = 0; i < means.Length; i++)
        {
            var (chance, closure, ifClosed, ifOpen) = sums[i];
            var of = Probabilities[i];
            means[i] = new((float)(chance / of), (float)(closure / of), (float)(ifClosed / of), (float)(ifOpen / of));
        }

        return means;
    }

    private record struct Sums(double Chance, double Closure, double IfClosed, double IfOpen);
}
