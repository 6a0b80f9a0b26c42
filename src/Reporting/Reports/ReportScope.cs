namespace RiskPipeline.Reporting.Reports;

internal static class ReportScope
{
    /// <summary>The rows of a report's own culverts. A scoped run stores those of the whole network.</summary>
    public static IEnumerable<T> InScope<T>(this Report report, IEnumerable<T> rows, Func<T, string> idOf)
    {
        if (report.Run.IsNetwork)
        {
            return rows;
        }

        var ids = report.Store.Snapshots.Read(report.Run.Id).Select(culvert => culvert.Id).ToHashSet();
        return rows.Where(row => ids.Contains(idOf(row)));
    }
}
