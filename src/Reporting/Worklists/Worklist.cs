using RiskPipeline.Reporting.Reports;
using static System.FormattableString;

namespace RiskPipeline.Reporting.Worklists;

/// <summary><c>worklist.xlsx</c>: every culvert of a run that needs a visit, whether or not it is funded.</summary>
internal static class Worklist
{
    public static void Write(Report report, string path) =>
        WriteAsync(report, path, WorklistBook.MostRows).GetAwaiter().GetResult();

    internal static Task WriteAsync(Report report, string path, int mostRows)
    {
        var due = report
            .Rows.Where(row => WorklistWords.NeedsVisit(row.Culvert))
            .Take(mostRows + 1)
            .Select(row =>
                WorkOrder.Of(
                    row,
                    row.Culvert.Verdict.Remedy,
                    row.Culvert.Recommendation?.Cost,
                    row.Culvert.Recommendation is { IsCleanedFirst: true },
                    report.Language
                )
            )
            .ToList();
        var orders = due.Take(mostRows).ToList();
        var sheet = new WorklistSheet(
            new("Work list", "Arbeidsliste"),
            Title(report, orders.Count, due.Count > mostRows),
            orders
        );
        return new WorklistBook(report.Language, report.Inputs.Method.Economy.Currency).WriteAsync(path, sheet);
    }

    private static string Title(Report report, int count, bool isCut)
    {
        var source = Invariant($"{report.Run.Id}, {report.Run.InputReadAt?.UtcDateTime:yyyy-MM-dd}");
        var title = new Phrase($"Work list from run {source}", $"Arbeidsliste fra kjøring {source}");
        var cut = new Phrase(
            $". Only the {count} that rank highest: a rerun of one route gives all of its culverts",
            $". Bare de {count} høyest rangerte: en ny kjøring av én strekning gir alle stikkrennene der"
        );
        return title.In(report.Language) + (isCut ? cut.In(report.Language) : "");
    }
}
