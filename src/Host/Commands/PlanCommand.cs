using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using RiskPipeline.Contracts;
using RiskPipeline.Contracts.Settings;
using RiskPipeline.Engineering;
using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Engineering.Measures;
using RiskPipeline.Host.Terminal;
using RiskPipeline.Host.Workers;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Host.Commands;

internal sealed class PlanCommand : SettingsCommand
{
    private const int MostRowsShown = 40;
    private const int CurvePointsShown = 10;
    private const int CurvePointsInJson = 40;

    private readonly Option<string> budget;
    private readonly Option<bool> priority1First;
    private readonly Option<long?> runId;
    private readonly Option<string> csv;
    private readonly Option<bool> json;

    public PlanCommand()
        : base(
            "plan",
            "Choose the measures worth buying that avoid the most loss for a budget.",
            "plan --budget 20e6 --priority-1-first",
            SettingFlag.Out,
            SettingFlag.Store
        )
    {
        budget = Add(
            new Option<string>("--budget")
            {
                Description = "The capital to spend, in the run's currency",
                HelpName = "amount",
                Required = true,
            }
        );
        priority1First = Add(
            new Option<bool>("--priority-1-first")
            {
                Description = "Restore the culverts of priority 1 before funding any other",
            }
        );
        runId = Add(new Option<long?>("--run") { Description = "The run. Default: the current list", HelpName = "id" });
        csv = Add(
            new Option<string>("--csv")
            {
                Description = "Also write the chosen measures to this file",
                HelpName = "file",
            }
        );
        json = AddJson();
    }

    protected override Task<int> RunAsync(ParseResult parsed, PipelineSettings settings, CancellationToken cancellation)
    {
        var money = ReadBudget(parsed.GetRequiredValue(budget));
        var csvPath = parsed.GetValue(csv);
        if (
            csvPath is not null
            && (
                csvPath == ""
                || Directory.Exists(csvPath)
                || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(csvPath)))
            )
        )
        {
            throw new UnusableInputException($"--csv must name a file in a folder that exists, not '{csvPath}'.");
        }

        using var store = Stores.OpenExisting(settings);
        var run = store.RequireComplete(parsed.GetValue(runId));
        if (store.Runs.Inputs(run.Id)?.Method is not { Depth: Depth.Full } method)
        {
            throw new UnusableInputException(
                $"Run {run.Id} is a screening, which prices no measures. Run again with --depth full."
            );
        }

        var answer = Answer.Of(
            run.Id,
            method,
            store.Results.Read(run.Id),
            money,
            parsed.GetValue(priority1First),
            cancellation
        );
        if (csvPath is not null)
        {
            MeasureTable.WriteCsv(csvPath, answer.Rows);
        }

        if (parsed.GetValue(json))
        {
            Print(Json(answer));
        }
        else
        {
            PrintText(answer);
        }

        return Task.FromResult(ExitCode.Done);
    }

    // A comma is refused, because it is a decimal mark to some and groups thousands for others.
    private static double ReadBudget(string text) =>
        double.TryParse(
            text.Replace(" ", "").Replace("_", ""),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var money
        ) && money is >= 0 and <= 1e18
            ? money
            : throw new UnusableInputException(
                $"--budget must be an amount from 0 to 1e18, such as 20000000 or 20e6, not '{TextTable.Safe(text)}'."
            );

    private static JsonObject Json(Answer answer) =>
        new()
        {
            ["run_id"] = $"{answer.RunId}",
            ["currency"] = answer.Method.Economy.Currency,
            ["horizon_yr"] = answer.Method.Economy.HorizonYr,
            ["budget"] = answer.Budget,
            ["priority_1_first"] = answer.IsPriority1First,
            ["capital_cost"] = answer.Plan.CapitalCost,
            ["yearly_cost"] = answer.YearlyCost,
            ["loss_avoided"] = answer.Plan.LossAvoided,
            ["net_present_value"] = answer.NetPresentValue,
            ["upper_bound"] = answer.Plan.UpperBound,
            ["gap_pct"] = answer.GapPct,
            ["not_priced"] = answer.Plan.NotPriced,
            ["priority_1_left"] = answer.Plan.Priority1Left,
            ["unspent"] = answer.Plan.Unspent,
            ["not_assessed"] = answer.Plan.NotAssessed,
            ["criterion_left"] = answer.Plan.CriterionLeft,
            ["placeholders"] = new JsonArray([.. answer.Placeholders.Select(key => JsonValue.Create(key))]),
            ["loss_of_life"] = "not assessed",
            ["measures"] = new JsonArray([.. answer.Rows.Select(MeasureTable.Json)]),
            ["curve"] = new JsonArray([
                .. answer
                    .Planner.Curve(CurvePointsInJson)
                    .Select(point => new JsonObject
                    {
                        ["budget"] = point.Budget,
                        ["loss_avoided"] = point.LossAvoided,
                        ["remaining_loss"] = point.RemainingLoss,
                    }),
            ]),
        };

    private static void PrintText(Answer answer)
    {
        var plan = answer.Plan;
        var economy = answer.Method.Economy;
        var rows = answer.Rows;
        Console.WriteLine(
            $"Run {answer.RunId}: {rows.Count:N0} measures for {plan.CapitalCost:N0} of {answer.Budget:N0}"
                + $" {economy.Currency}, and {answer.YearlyCost:N0} a year in upkeep"
        );
        Console.WriteLine(
            $"Loss avoided over {economy.HorizonYr} years: {plan.LossAvoided:N0}."
                + $" Net present value: {answer.NetPresentValue:N0}"
        );
        Console.WriteLine(
            $"Unspent: {plan.Unspent:N0}. A measure is bought only if it pays for itself or restores the criterion."
        );
        Console.WriteLine(Optimality(answer));

        var measures = new TextTable(
            "id",
            "route",
            "priority",
            "measure",
            ">capital",
            ">loss avoided",
            ">benefit/cost",
            "restores",
            "section"
        );
        foreach (var row in rows.Take(MostRowsShown))
        {
            measures.Add(
                row.Site.Id,
                row.Site.Route,
                Words.Of(row.Priority),
                Words.Of(row.Measure.Kind),
                $"{row.Measure.CapitalCost:N0}",
                $"{row.Measure.LossAvoided:N0}",
                TextTable.Number(row.Measure.BenefitCostRatio),
                row.Measure.RestoresCriterion ? "yes" : "no",
                row.Section ?? ""
            );
        }

        measures.Print(rows.Count > MostRowsShown ? $"The first {MostRowsShown} (--csv and --json give all)" : null);
        var curve = new TextTable(">budget", ">loss avoided", ">loss left");
        foreach (var point in answer.Planner.Curve(CurvePointsShown))
        {
            curve.Add($"{point.Budget:N0}", $"{point.LossAvoided:N0}", $"{point.RemainingLoss:N0}");
        }

        curve.Print("Risk against budget");
        Console.WriteLine();
        Note(plan.Priority1Left, "Culverts of priority 1 that still miss their criterion");
        Note(plan.CriterionLeft, "Culverts of priorities 1 to 3 that still miss it");
        Note(plan.NotPriced, "Culverts that need a measure but have none with a price, and so are in no plan");
        Note(plan.NotAssessed, "Culverts that could not be assessed, whose needs are unknown (see survey.csv)");
        Note(
            rows.Count(row => row.Measure.NetPresentValue < 0),
            "Chosen measures that cost more than the loss they avoid, bought to restore the criterion"
        );
        Note(answer.Placeholders.Count, "Prices that are placeholders, to be set under [economy] and [sizing]");
        Console.WriteLine("Loss of life is not assessed.");

        static void Note(int count, string what) => Console.Write(count > 0 ? $"{what}: {count:N0}\n" : "");
    }

    private static string Optimality(Answer answer)
    {
        if (answer.GapPct > 0)
        {
            return $"No such plan avoids more than {answer.Plan.UpperBound:N0}:"
                + $" a gap of {Figures.Rounded(answer.GapPct)} %"
                + (answer.IsPriority1First ? ", the price of funding priority 1 first included." : ".");
        }

        return answer.Plan.NotAssessed > 0
            ? "No plan within this budget avoids more at the culverts that could be assessed."
                + $" {answer.Plan.NotAssessed:N0} could not."
            : "No plan within this budget avoids more.";
    }

    /// <param name="Rows">By priority, then by the most loss avoided.</param>
    private sealed record Answer(
        long RunId,
        MethodSettings Method,
        double Budget,
        bool IsPriority1First,
        BudgetPlan Plan,
        List<MeasureRow> Rows,
        BudgetPlanner Planner
    )
    {
        public double YearlyCost => Rows.Sum(row => row.Measure.YearlyCost);

        public double NetPresentValue => Rows.Sum(row => row.Measure.NetPresentValue);

        public double GapPct =>
            Plan.UpperBound > 0 ? Math.Round(100 * (1 - (Plan.LossAvoided / Plan.UpperBound)), 10) : 0;

        public IReadOnlyList<string> Placeholders => Method.Placeholders();

        /// <summary>Reads the culverts more than once, so as to keep only the chosen ones.</summary>
        public static Answer Of(
            long runId,
            MethodSettings method,
            IEnumerable<Assessment> culverts,
            double budget,
            bool isPriority1First,
            CancellationToken cancellation
        )
        {
            var closures = new SharedClosures(method);
            var (portfolio, planner) = Gather(method, culverts, closures, cancellation);
            if (closures.AreAny)
            {
                culverts = culverts.Select(closures.Shared);
                (portfolio, planner) = Gather(method, culverts, null, cancellation);
            }

            var plan = portfolio.Plan(budget, isPriority1First);
            List<MeasureRow> rows = [];
            foreach (var (position, culvert) in culverts.Index().TakeWhile(_ => rows.Count < plan.Measures.Count))
            {
                cancellation.ThrowIfCancellationRequested();
                if (plan.Measures[rows.Count] is var next && next.Position == position)
                {
                    rows.Add(new(culvert, culvert.Full!.Measures.Single(measure => measure.Kind == next.Kind)));
                }
            }

            rows = [.. rows.OrderBy(row => row.Priority).ThenByDescending(row => row.Measure.LossAvoided)];
            return new(runId, method, budget, isPriority1First, plan, rows, planner);
        }

        private static (Portfolio Portfolio, BudgetPlanner Planner) Gather(
            MethodSettings method,
            IEnumerable<Assessment> culverts,
            SharedClosures? closures,
            CancellationToken cancellation
        )
        {
            var portfolio = new Portfolio();
            var planner = new BudgetPlanner(method);
            foreach (var culvert in culverts)
            {
                cancellation.ThrowIfCancellationRequested();
                portfolio.Add(culvert);
                planner.Add(culvert);
                closures?.Add(culvert);
            }

            return (portfolio, planner);
        }
    }
}
