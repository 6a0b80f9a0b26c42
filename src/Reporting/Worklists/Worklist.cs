using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Reports;
using static System.FormattableString;

namespace RiskPipeline.Reporting.Worklists;

/// <summary><c>worklist.xlsx</c>: every culvert of a run that needs a visit, whether or not it is funded.</summary>
internal static class Worklist
{
    public static void Write(Report report, string path) => Write(report, path, WorklistBook.MostRows);

    internal static void Write(Report report, string path, int mostRows)
    {
        var source = Invariant($"{report.Run.Id}, {report.Run.InputReadAt?.UtcDateTime:yyyy-MM-dd}");
        var title = new Phrase($"Work list from run {source}", $"Arbeidsliste fra kjøring {source}");
        var cut = new Phrase(
            $"Only the {mostRows} that rank highest: a rerun of one route gives all of its culverts",
            $"Bare de {mostRows} høyest rangerte: en ny kjøring av én strekning gir alle stikkrennene der"
        );
        var orders = report.Rows.Where(row => WorklistWords.NeedsVisit(row.Culvert)).Select(Order);
        var book = new WorklistBook(report.Language, report.Inputs.Method.Economy.Currency, mostRows);
        book.Write(path, new WorklistSheet(new("Work list", "Arbeidsliste"), title, cut, orders));
    }

    private static WorkOrder Order(ListRow row)
    {
        var advice = row.Culvert.Recommendation;
        return WorkOrder.Of(row, row.Culvert.Verdict.Remedy, advice?.Cost, advice is { IsCleanedFirst: true });
    }
}
