using RiskPipeline.Reporting.Changes;

namespace RiskPipeline.Reporting.Gates;

/// <summary>Which way the dates on a culvert's record have moved between two runs.</summary>
internal static class Dates
{
    public static readonly Column[] OfRecords = [CoreColumns.Inspected, WorkColumns.WorkDate, HistoryColumns.EventDate];

    public static bool AreNewer(CulvertRecord before, CulvertRecord after) =>
        Visits.Between(before, after) is not null || IsRebuilt(before, after);

    /// <summary>A date that is gone is older too.</summary>
    public static bool HasGoneBack(Column column, CulvertRecord before, CulvertRecord after) =>
        OfRecords.Contains(column) && before.Number(column) > (after.Number(column) ?? double.NegativeInfinity);

    public static bool AreOlder(CulvertRecord before, CulvertRecord after) =>
        OfRecords.Any(column => HasGoneBack(column, before, after)) && !AreNewer(before, after);

    public static bool IsRebuilt(CulvertRecord before, CulvertRecord after) =>
        after.Number(HistoryColumns.BuiltYear) > before.Number(HistoryColumns.BuiltYear);
}
