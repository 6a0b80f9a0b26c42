using RiskPipeline.Host.Terminal;
using RiskPipeline.Model.Worklists;
using RiskPipeline.Reporting.Plans;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Host.Commands;

internal static class PlanPrinter
{
    private const int MostRowsShown = 40;
    private const int CurvePointsShown = 10;
    private const int MostNamesShown = 10;

    public static void Print(PlanReport answer, string folder)
    {
        var plan = answer.Plan;
        var economy = answer.Method.Economy;
        var rows = answer.Rows;
        var measureWord = rows.Count == 1 ? "measure" : "measures";
        Console.WriteLine(
            $"Run {answer.Run.Id}: {rows.Count:N0} {measureWord} for {plan.CapitalCost:N0}"
                + $" of {answer.Budgets.Total:N0} {economy.Currency}, and {answer.YearlyCost:N0} a year in upkeep"
        );
        Console.WriteLine(
            $"Loss avoided over {economy.HorizonYr} years: {plan.LossAvoided:N0}."
                + $" Net present value: {answer.NetPresentValue:N0}"
        );
        Console.WriteLine($"Unspent: {answer.Unspent:N0}. Only what the list recommends is bought.");
        Console.WriteLine(Optimality(answer));

        TextTable.PrintRows(
            rows.Count > MostRowsShown ? $"The first {MostRowsShown} (--csv and --json give all)" : null,
            rows.Take(MostRowsShown),
            ("year", row => $"{row.Year}"),
            ("id", row => row.Site.Id),
            ("route", row => row.Site.Route),
            ("priority", row => Words.Of(row.Priority)),
            ("measure", row => Words.Of(row.Action)),
            (">capital", row => $"{row.Cost:N0}"),
            (">loss avoided", row => $"{row.Measure?.LossAvoided:N0}"),
            (">benefit/cost", row => TextTable.Number(row.Measure?.BenefitCostRatio)),
            ("restores", row => row.Measure is { } measure ? TextTable.YesOrNo(measure.RestoresCriterion) : ""),
            ("section", row => row.Section ?? "")
        );
        TextTable.PrintRows(
            "Risk against budget",
            answer.Curve(CurvePointsShown),
            (">budget", point => $"{point.Budget:N0}"),
            (">loss avoided", point => $"{point.LossAvoided:N0}"),
            (">loss left", point => $"{point.RemainingLoss:N0}")
        );
        Console.WriteLine();
        Note(answer.Priority1Left, "Culverts of priority 1 that still miss their criterion");
        Note(answer.CriterionLeft, "Culverts of priorities 1 to 3 that still miss it");
        Note(answer.NotPriced, "Culverts that need a measure but have none with a price, and so are in no plan");
        Note(answer.NotAssessed, "Culverts that could not be assessed, whose needs are unknown (see survey.csv)");
        Note(
            rows.Count(row => row.Measure?.NetPresentValue < 0),
            "Chosen measures that cost more than the loss they avoid, bought to restore the criterion"
        );
        Note(
            answer.Method.Placeholders().Count,
            "Prices that are placeholders, to be set under [economy] and [sizing]"
        );
        Note(
            answer.CommittedToNothing,
            "Culverts with a planned_year, but no action with a price (give an override_action)"
        );
        Note(answer.Years.Count(answer.IsOverspent), "Years in which what is committed costs more than the budget");
        if (answer.Unfunded.Count > 0)
        {
            var ids = answer.Unfunded.Select(culvert => culvert.Site.Id).ToList();
            TextTable.PrintSafe($"Urgent and unfunded: {TextTable.FirstOf(ids, MostNamesShown)}");
        }

        Console.WriteLine("Loss of life is not assessed.");
        Console.WriteLine($"\nPlan: {Path.Combine(folder, PlanFiles.PageName)} and {WorklistForm.PlanFileName}");

        static void Note(int count, string what) => Console.Write(count > 0 ? $"{what}: {count:N0}\n" : "");
    }

    private static string Optimality(PlanReport answer)
    {
        if (answer.GapPct > 0)
        {
            return $"No such plan avoids more than {answer.Plan.UpperBound:N0}:"
                + $" a gap of {Figures.Rounded(answer.GapPct)} %"
                + (answer.Budgets.IsPriority1First ? ", the price of funding priority 1 first included." : ".");
        }

        return answer.NotAssessed > 0
            ? "No plan within this budget avoids more at the culverts that could be assessed."
                + $" {answer.NotAssessed:N0} could not."
            : "No plan within this budget avoids more, after what is funded first.";
    }
}
