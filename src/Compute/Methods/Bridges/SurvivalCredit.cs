using RiskPipeline.Model;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>
/// What a bridge's years tell of its site. Most of the scatter of scour belongs to the site and is the same every year,
/// so a bridge that common floods would have taken is unlikely to be standing. This is Bayes' rule for that.
/// </summary>
internal sealed class SurvivalCredit
{
    private readonly double[] priors;
    private readonly double[] weights;

    /// <param name="chances">Of failure in each step of a ladder of floods, with no credit. They never fall.</param>
    /// <param name="exceedances">The annual probability of reaching each step.</param>
    public SurvivalCredit(double[] chances, double[] exceedances, double years)
    {
        priors = [0, .. chances, 1];
        weights = new double[priors.Length];
        for (var i = 1; i < priors.Length; i++)
        {
            var survived = Math.Pow(1 - exceedances[i - 1], years);
            weights[i] = weights[i - 1] + ((priors[i] - priors[i - 1]) * survived);
        }
    }

    /// <summary>A bridge that should have fallen every year contradicts the formulas, and so earns no credit.</summary>
    public double Credited(double chance) =>
        weights[^1] > 0 ? Interpolation.Linear(priors, weights, chance) / weights[^1] : chance;
}
