using RiskPipeline.Model.Results;

namespace RiskPipeline.Reporting.Lists;

internal static class Assessed
{
    /// <summary>
    /// A return period that is only an upper bound, or far beyond its table, does not count. One from a catchment that
    /// the data's edge cuts off, or by NIFS outside Norway, counts where the culvert needs work all the same.
    /// </summary>
    public static bool IsAssessed(this Assessment culvert)
    {
        var isDoubtful = (culvert.Caveats & (Caveats.OutletControlUnchecked | Caveats.FloodTableTooShort)) != 0;
        var mayPassWrongly =
            (culvert.Caveats & (Caveats.AreaIsLowerBound | Caveats.NifsOutsideNorway)) != 0
            && culvert.Verdict.Priority > Priority.Plan;
        return culvert.Core.Today.ReturnPeriodFloodYr.HasValue && !isDoubtful && !mayPassWrongly;
    }
}
