namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>Why a job is funded before those that avoid most loss, the strongest claim first.</summary>
internal enum Claim : byte
{
    /// <summary>The cleaning of a shut culvert, or the replacement of a collapsed one.</summary>
    Stopped,

    /// <summary>An engineer has called for it.</summary>
    Ordered,

    /// <summary>A cleaning or a visit at priority 1 or 2, with no loss to weigh it by.</summary>
    UrgentVisit,
    None,
}

/// <summary>One thing that a programme can buy. Costs are whole units of money, so that sums are exact.</summary>
public sealed record Job(Remedy Action, long Cost)
{
    /// <summary>Over the horizon, beyond what its cleaning avoids. Null where the culvert has no loss.</summary>
    public double? LossAvoided { get; init; }

    /// <summary>The same of today's expected annual loss.</summary>
    public double? AnnualLossAvoided { get; init; }

    public double YearlyCost { get; init; }

    /// <summary>The part of <see cref="LossAvoided"/> that closures cost.</summary>
    internal double ClosureAvoided { get; init; }

    internal Claim Claim { get; init; } = Claim.None;

    /// <summary>The work where it has to clear the culvert too.</summary>
    internal Job Including(Job cleaning) =>
        this with
        {
            LossAvoided = LossAvoided + cleaning.LossAvoided,
            AnnualLossAvoided = AnnualLossAvoided + cleaning.AnnualLossAvoided,
            YearlyCost = YearlyCost + cleaning.YearlyCost,
        };

    internal Job Sharing(double countedShare) =>
        this with
        {
            LossAvoided = LossAvoided - ((1 - countedShare) * ClosureAvoided),
        };
}
