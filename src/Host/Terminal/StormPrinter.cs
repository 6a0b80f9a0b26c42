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
        var before = new TextTable("id", "route", ">km", "inlet", "clear", ">loss removed");
        foreach (var line in answer.ToClear.Take(MostRows))
        {
            before.Add(
                line.Site.Id,
                line.Site.Route,
                TextTable.Number(line.Site.ChainageKm),
                line.Result.IsUninspected ? "uninspected" : StormWords.Inlet(line).English,
                StormWords.Deadline(answer.DeadlineOf(line), answer.Storm).English,
                $"{line.LossRemoved:N0}"
            );
        }

        var after = new TextTable("id", "route", ">km", "washout");
        foreach (var line in answer.ToInspect.Take(MostRows))
        {
            after.Add(
                line.Site.Id,
                line.Site.Route,
                TextTable.Number(line.Site.ChainageKm),
                StormWords.Chance(line.WashoutChance).English
            );
        }

        var routes = new TextTable("route", "closure", ">unknown culverts");
        foreach (var route in answer.Routes.Take(MostRows))
        {
            routes.Add(route.Name, StormWords.Chance(route).English, $"{route.Unknown}");
        }

        before.Print("Clear first");
        after.Print("Inspect first");
        routes.Print("Routes");
        Console.WriteLine();
        foreach (var limit in StormWords.Limits(answer))
        {
            Console.WriteLine(TextTable.Safe(limit.English));
        }

        Console.WriteLine(
            $"Page: {Path.Combine(folder, StormFiles.PageName)}. Work lists: {Path.Combine(folder, WorklistForm.StormFileName)}"
        );
    }
}
