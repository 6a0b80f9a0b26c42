using RiskPipeline.Engineering.Assessments;

namespace RiskPipeline.Reporting.Lists;

internal static class Assessed
{
    /// <summary>
    /// As the priority rules see it: a return period that is only an upper bound, or far beyond its table, does not
    /// count.
    /// </summary>
    public static bool IsAssessed(this Assessment culvert) =>
        culvert.Core.Today.ReturnPeriodFloodYr.HasValue
        && (culvert.Caveats & (Caveats.OutletControlUnchecked | Caveats.FloodTableTooShort)) == 0;
}
