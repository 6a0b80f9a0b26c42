namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>A measure before it is appraised: what it costs, and the loss that it leaves.</summary>
internal record Candidate(MeasureKind Kind, double CapitalCost = 0)
{
    public double YearlyCost { get; init; }

    /// <summary>Of the cleaning that comes first. It is a job of its own, but part of what the measure costs.</summary>
    public double CleaningCost { get; init; }

    /// <summary>Of a relief culvert.</summary>
    public double? DiameterM { get; init; }

    public Protections Protections { get; init; }

    public bool Restores { get; init; }

    public PresentLoss Remaining { get; init; }
}

/// <summary>
/// Weighs each measure's cost against the loss that it avoids over the horizon (Tseng, Knepp and Schmalz 1975, eq. 28).
/// </summary>
internal static class Appraisal
{
    /// <summary>One measure for each candidate, with the least costs marked.</summary>
    /// <param name="candidates">Doing nothing first.</param>
    public static Measure[] Appraise(this Discounting money, IReadOnlyList<Candidate> candidates)
    {
        var least = candidates.MinBy(money.Total);
        var leastToRestore = candidates.Where(candidate => candidate.Restores).MinBy(money.Total);
        return [.. candidates.Select(Weigh)];

        Measure Weigh(Candidate candidate)
        {
            var cost = money.Cost(candidate);
            var avoided = candidates[0].Remaining.Total - candidate.Remaining.Total;
            return new Measure
            {
                Kind = candidate.Kind,
                CapitalCost = Math.Round(candidate.CapitalCost),
                YearlyCost = candidate.YearlyCost,
                LossAvoided = avoided,
                RemainingClosureLoss = candidate.Remaining.Closure,
                RemainingLoss = candidate.Remaining.Total,
                NetPresentValue = avoided - cost,
                BenefitCostRatio = double.IsFinite(avoided / cost) ? avoided / cost : null,
                TotalAnnualCost = money.Total(candidate) / money.AnnuityYr,
                RestoresCriterion = candidate.Restores,
                IsLeastCost = ReferenceEquals(candidate, least),
                IsLeastCostToRestore = ReferenceEquals(candidate, leastToRestore),
                DiameterM = candidate.DiameterM,
                Protections = candidate.Protections,
            };
        }
    }

    /// <summary>The present value of capital and upkeep.</summary>
    public static double Cost(this Discounting money, Candidate candidate) =>
        Math.Round(candidate.CapitalCost + candidate.CleaningCost) + (candidate.YearlyCost * money.AnnuityYr);

    /// <summary>The same with the loss that is left.</summary>
    public static double Total(this Discounting money, Candidate candidate) =>
        money.Cost(candidate) + candidate.Remaining.Total;
}
