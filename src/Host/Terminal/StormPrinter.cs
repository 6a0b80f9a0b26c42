using RiskPipeline.Model.Worklists;
using RiskPipeline.Reporting.Storms;

namespace RiskPipeline.Host.Terminal;

/// <summary>The top of a storm's lists, as text for the terminal.</summary>
internal static class StormPrinter
{
    private const int MostRows = 10;

    public static void Print(StormAnswer answer, string folder)
    {
        Console.WriteLine(
            $"Run {answer.Run.Id}, {StormWords.Describe(answer.Storm).English}: {answer.Headline.English}."
        );
        TextTable.PrintRows(
            "Clear first",
            answer.ToClear.Take(MostRows),
            ("id", line => line.Site.Id),
            ("route", line => line.Site.Route),
            (">km", line => TextTable.Number(line.Site.ChainageKm)),
            ("inlet", line => line.Result.IsUninspected ? "uninspected" : StormWords.Inlet(line).English),
            ("clear", line => StormWords.Deadline(answer.DeadlineOf(line), answer.Storm).English),
            (">loss removed", line => $"{line.LossRemoved:N0}")
        );
        TextTable.PrintRows(
            "Inspect first",
            answer.ToInspect.Take(MostRows),
            ("id", line => line.Site.Id),
            ("route", line => line.Site.Route),
            (">km", line => TextTable.Number(line.Site.ChainageKm)),
            ("washout", line => StormWords.Chance(line.WashoutChance).English)
        );
        TextTable.PrintRows(
            "Routes",
            answer.Routes.Take(MostRows),
            ("route", route => route.Name),
            ("closure", route => StormWords.Chance(route).English),
            (">unknown culverts", route => $"{route.Unknown}")
        );
        Console.WriteLine();
        foreach (var limit in StormWords.Limits(answer))
        {
            TextTable.PrintSafe(limit.English);
        }

        Console.WriteLine(
            $"Page: {Path.Combine(folder, StormFiles.PageName)}. Work lists: {Path.Combine(folder, WorklistForm.StormFileName)}"
        );
    }
}
