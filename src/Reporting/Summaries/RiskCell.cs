using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Reporting.Lists;

namespace RiskPipeline.Reporting.Summaries;

/// <summary>The culverts in one class of likelihood and one of consequence.</summary>
/// <param name="Likelihood">From 0, the most frequent failure. Null is not assessed.</param>
/// <param name="Consequence">From 0, the cheapest washout.</param>
public sealed record RiskCell(int? Likelihood, int Consequence, long Count);

internal sealed class RiskCounter
{
    public const int Classes = 5;

    /// <summary>Years between failures, with blockage counted.</summary>
    public static readonly double[] LikelihoodLimitsYr = [10, 50, 200, 1000];

    /// <summary>The cost of one washout.</summary>
    public static readonly double[] ConsequenceLimits = [3e5, 1e6, 3e6, 1e7];

    // The last row is for those not assessed.
    private readonly long[] counts = new long[(Classes + 1) * Classes];

    public void Add(Assessment culvert)
    {
        if (culvert.Full is { Loss: { } loss } full)
        {
            var row =
                full.Failure is { } failure && culvert.IsAssessed()
                    ? ClassOf(1 / failure.AnnualProbability, LikelihoodLimitsYr)
                    : Classes;
            counts[(row * Classes) + ClassOf(loss.AtStake, ConsequenceLimits)]++;
        }
    }

    public List<RiskCell> Cells() =>
        [
            .. counts
                .Select((count, i) => new RiskCell(i / Classes < Classes ? i / Classes : null, i % Classes, count))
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
