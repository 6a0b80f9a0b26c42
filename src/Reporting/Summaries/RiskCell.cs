using RiskPipeline.Compute.Methods.Routes;

namespace RiskPipeline.Reporting.Summaries;

/// <summary>The culverts in one class of likelihood and one of consequence.</summary>
/// <param name="Likelihood">From 0, the most frequent. Null is not assessed.</param>
/// <param name="Consequence">From 0, the cheapest washout.</param>
/// <param name="IsByWashout">
/// The likelihood is that of the washout whose cost is the consequence. A summary of release 1.0 classes the years
/// between pondings, by other limits.
/// </param>
public sealed record RiskCell(int? Likelihood, int Consequence, long Count, bool IsByWashout = false)
{
    internal const int Classes = 5;

    /// <summary>Years between washouts.</summary>
    internal static readonly double[] LikelihoodLimitsYr = [50, 200, 1000, 10_000];

    /// <summary>For cells that are not <see cref="IsByWashout"/>.</summary>
    internal static readonly double[] PondingLimitsYr = [10, 50, 200, 1000];

    /// <summary>The cost of one washout.</summary>
    internal static readonly double[] ConsequenceLimits = [3e5, 1e6, 3e6, 1e7];

    /// <summary>In the matrix, from 0. The last row is for those not assessed.</summary>
    internal (int Row, int Column) Place => (Likelihood ?? Classes, Consequence);

    /// <summary>Null at screening depth.</summary>
    internal static (int Row, int Column)? PlaceOf(Assessment culvert) =>
        culvert.Full?.Loss switch
        {
            null => null,
            { Scenarios: [{ WashoutYr: { } years }, ..] } loss when culvert.IsAssessed() => (
                ClassOf(years, LikelihoodLimitsYr),
                ClassOf(loss.AtStake, ConsequenceLimits)
            ),
            var loss => (Classes, ClassOf(loss.AtStake, ConsequenceLimits)),
        };

    /// <summary>A value at a limit is in the class above it.</summary>
    private static int ClassOf(double value, double[] limits) =>
        limits.BinarySearch(value) is var at && at >= 0 ? at + 1 : ~at;
}
