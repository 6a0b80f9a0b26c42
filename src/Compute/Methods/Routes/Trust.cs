using RiskPipeline.Compute.Methods.Priorities;

namespace RiskPipeline.Compute.Methods.Routes;

/// <summary>The one meaning of "assessed", in every count and on every page.</summary>
public static class Trust
{
    private const Caveats NoFigure = Caveats.OutletControlUnchecked | Caveats.FloodTableTooShort;

    /// <summary>
    /// A return period that is only an upper bound, or far beyond its table, does not count. One from a doubtful
    /// catchment, or by NIFS outside Norway, counts where the culvert needs work all the same.
    /// </summary>
    public static bool IsAssessed(this Assessment culvert)
    {
        var isDoubtful = (culvert.Caveats & NoFigure) != 0;
        var mayPassWrongly =
            (culvert.Caveats & PriorityRules.NeverPassing) != 0 && culvert.Verdict.Priority > Priority.Plan;
        return culvert.Core.Today.ReturnPeriodFloodYr.HasValue && !isDoubtful && !mayPassWrongly;
    }
}
