using RiskPipeline.Reporting.Lists;

namespace RiskPipeline.Reporting.Summaries;

/// <summary>The culverts in one class of likelihood and one of consequence.</summary>
/// <param name="Likelihood">From 0, the most frequent. Null is not assessed.</param>
/// <param name="Consequence">From 0, the cheapest washout.</param>
public sealed record RiskCell(int? Likelihood, int Consequence, long Count)
{
    /// <summary>
    /// The likelihood is that of the washout whose cost is the consequence. A summary stored before that classes the
    /// years between pondings, by other limits.
    /// </summary>
    public bool IsByWashout { get; init; }
}

internal sealed class RiskCounter
{
    public const int Classes = 5;

    /// <summary>Years between washouts.</summary>
    public static readonly double[] LikelihoodLimitsYr = [50, 200, 1000, 10_000];

    /// <summary>For cells that are not <see cref="RiskCell.IsByWashout"/>.</summary>
    public static readonly double[] PondingLimitsYr = [10, 50, 200, 1000];

    /// <summary>The cost of one washout.</summary>
    public static readonly double[] ConsequenceLimits = [3e5, 1e6, 3e6, 1e7];

    // The last row is for those not assessed.
    private readonly long[] counts = new long[(Classes + 1) * Classes];

    public void Add(Assessment culvert)
    {
        if (culvert.Full?.Loss is { } loss)
        {
            var row =
                loss.Scenarios is [{ WashoutYr: { } years }, ..] && culvert.IsAssessed()
                    ? ClassOf(years, LikelihoodLimitsYr)
                    : Classes;
            counts[(row * Classes) + ClassOf(loss.AtStake, ConsequenceLimits)]++;
        }
    }

    public List<RiskCell> Cells() =>
        [
            .. counts
                .Select(
                    (count, i) =>
                        new RiskCell(i / Classes < Classes ? i / Classes : null, i % Classes, count)
                        {
                            IsByWashout = true,
                        }
                )
                .Where(cell => cell.Count > 0),
        ];

    private static int ClassOf(double value, double[] limits)
    {
        var found = 0;
        while (found < limits.Length && value >= limits[found])
        {
            found++;
        }

        return found;
    }
}
