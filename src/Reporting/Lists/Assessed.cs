using RiskPipeline.Engineering.Assessments;

namespace RiskPipeline.Reporting.Lists;

internal static class Assessed
{
    private const Caveats OnlyUpperBound =
        Caveats.OutletControlUnchecked | Caveats.FloodTableTooShort | Caveats.AreaIsLowerBound;

    /// <summary>
    /// As the priority rules see it: a return period that is only an upper bound, or far beyond its table, does not
    /// count.
    /// </summary>
    public static bool IsAssessed(this Assessment culvert) =>
        culvert.Deciding.Today.ReturnPeriodFloodYr.HasValue && (culvert.Caveats & OnlyUpperBound) == Caveats.None;
}
