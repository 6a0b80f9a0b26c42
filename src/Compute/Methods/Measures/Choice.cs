namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>One way to spend at one culvert. Costs are whole units of money, so that sums are exact.</summary>
internal readonly record struct Choice(long Cost, double Benefit)
{
    /// <summary>Infinite for a benefit that costs nothing.</summary>
    public double BenefitPerCost => Benefit / Cost;

    public static Choice operator +(Choice a, Choice b) => new(a.Cost + b.Cost, a.Benefit + b.Benefit);

    public static Choice operator -(Choice a, Choice b) => new(a.Cost - b.Cost, a.Benefit - b.Benefit);

    public static Choice Of(Job? job) => job is null ? default : new(job.Cost, job.LossAvoided ?? 0);

    /// <summary>
    /// The next corner of the upper convex hull of a culvert's choices: the one that adds most benefit per cost to the
    /// one in hand. -1 where none adds any.
    /// </summary>
    public static int NextOnHull(ReadOnlySpan<Choice> choices, Choice inHand)
    {
        var best = -1;
        var bestRate = 0.0;
        for (var i = 0; i < choices.Length; i++)
        {
            if (choices[i] - inHand is { Cost: >= 0, Benefit: > 0 } step && step.BenefitPerCost > bestRate)
            {
                best = i;
                bestRate = step.BenefitPerCost;
            }
        }

        return best;
    }
}
