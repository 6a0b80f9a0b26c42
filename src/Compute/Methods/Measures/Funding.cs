using RiskPipeline.Model.Results;

namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>Which of a culvert's measures a plan may buy.</summary>
internal static class Funding
{
    /// <summary>Priorities 1 to 3, unless the only reason is that a measure pays.</summary>
    public static bool MissesCriterion(Verdict verdict) =>
        verdict is { Priority: <= Priority.Plan, Reason: not Reason.MeasurePays };

    public static bool Restores(Measure measure, Verdict verdict) =>
        measure.RestoresCriterion && MissesCriterion(verdict);

    /// <summary>
    /// Those that pay for themselves or restore the criterion. A dearer measure is left out where its extra cost buys
    /// neither more net value nor the criterion.
    /// </summary>
    public static Measure[] Eligible(Assessment culvert)
    {
        var measures = culvert.Full?.Measures ?? [];
        if (measures.Length == 0)
        {
            return [];
        }

        var verdict = culvert.Verdict;
        return Array.FindAll(measures, measure => IsWorthBuying(measure) && !IsOutdone(measure));

        bool IsWorthBuying(Measure measure) =>
            measure.Kind != MeasureKind.None && (measure.Pays || Restores(measure, verdict));

        bool IsOutdone(Measure measure) =>
            Array.Exists(measures, other =>
                other.CapitalCost <= measure.CapitalCost
                && other.NetPresentValue > measure.NetPresentValue
                && (Restores(other, verdict) || !Restores(measure, verdict))
            );
    }
}
