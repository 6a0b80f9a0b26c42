using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using RiskPipeline.Compute.Methods.Measures;
using RiskPipeline.Host.Terminal;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Model.Worklists;
using RiskPipeline.Reporting.Plans;

namespace RiskPipeline.Host.Commands;

internal static class PlanCommand
{
    private const int CurvePointsInJson = 40;
    private const int MostYears = 30;

    /// <summary>The settings that price a measure, and which a run has already applied.</summary>
    private static readonly string[] PriceKeys = ["economy", "sizing", "bridges"];

    private static readonly Flag<string> Budget = new(
        "--budget",
        "amount",
        "The money for each year, in the run's currency"
    )
    {
        Required = true,
    };
    private static readonly Flag<string> MaintenanceBudget = new(
        "--maintenance-budget",
        "amount",
        "A pot of its own for each year's cleaning, inspection and survey"
    );
    private static readonly Flag<int?> Years = new("--years", "n", "How many years to plan. Default: 1");
    private static readonly Flag<int?> FirstYear = new(
        "--first-year",
        "year",
        "The first calendar year. Default: the run's"
    );
    private static readonly Switch Priority1First = new(
        "--priority-1-first",
        "Fund the culverts of priority 1 before any other"
    );
    private static readonly Flag<string> Csv = new("--csv", "file", "Also write the funded jobs to this file");

    public static Command Create() =>
        new Verb(
            "plan",
            "Choose which recommendations to fund in which year, and write plan.html and plan.xlsx.",
            "plan --budget 20e6 --years 4 --maintenance-budget 2e6",
            [
                .. OwnFiles.Flags,
                Budget,
                MaintenanceBudget,
                Years,
                FirstYear,
                Priority1First,
                Flags.Run,
                Csv,
                Flags.Json,
            ],
            Run
        );

    private static void Run(Call call)
    {
        var settings = call.Settings;
        var budgets = new Budgets(ReadMoney(Budget, call.Get(Budget)!))
        {
            Maintenance = call.Get(MaintenanceBudget) is { } pot ? ReadMoney(MaintenanceBudget, pot) : null,
            Years = call.Within(Years, 1, MostYears) ?? 1,
            IsPriority1First = call.Get(Priority1First),
        };
        var first = call.Within(FirstYear, 1900, 2500);
        var csvPath = OwnFiles.CsvPath(call.Get(Csv));
        using var store = Stores.OpenExisting(settings);
        var run = store.RequireComplete(call.Get(Flags.Run));
        if (store.Runs.Inputs(run.Id)?.Method is not { Depth: Depth.Full } method)
        {
            throw new UnusableInputException(
                $"Run {run.Id} is a screening, which prices no measures. Run again with --depth full."
            );
        }

        RefuseOtherPrices(call, method, run);
        OwnFiles.SetAside(WorklistForm.PlanFileName, settings, run);
        budgets = budgets with { FirstYear = first ?? run.RequestedAt.UtcDateTime.Year };
        var culverts = store.Results.Read(run.Id);
        var answer = new PlanReport(run, method, culverts, budgets, settings.Language, call.Cancellation);
        PlanFiles.Write(settings.OutFolder, answer);
        if (csvPath is not null)
        {
            PlanFiles.WriteCsv(csvPath, answer, settings.Report.Csv);
        }

        call.Answer(() => Json(answer), () => PlanPrinter.Print(answer, settings.OutFolder));
    }

    /// <summary>Prices choose each culvert's action, so other prices need another run.</summary>
    private static void RefuseOtherPrices(Call call, MethodSettings ofRun, Run run)
    {
        var differing = call.GivenSettings().Except(DecidingSettings.Of(call.Settings with { Method = ofRun }));
        if (differing.Select(pair => pair.Key).FirstOrDefault(PriceKeys.Contains) is { } key)
        {
            throw new UnusableInputException(
                $"The settings under [{key}] are not those of run {run.Id}. Prices decide what each culvert "
                    + "is recommended, so run again with these settings, and then plan."
            );
        }
    }

    // A comma is refused, because it is a decimal mark to some and groups thousands for others.
    private static double ReadMoney(Option option, string text) =>
        double.TryParse(
            text.Replace(" ", "").Replace("_", ""),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var money
        ) && money is >= 0 and <= 1e18
            ? money
            : throw new UnusableInputException(
                $"{option.Name} must be an amount from 0 to 1e18, such as 20000000 or 20e6, "
                    + $"not '{TextTable.Safe(text)}'."
            );

    private static JsonObject Json(PlanReport answer) =>
        new()
        {
            ["run_id"] = $"{answer.Run.Id}",
            ["currency"] = answer.Method.Economy.Currency,
            ["horizon_yr"] = answer.Method.Economy.HorizonYr,
            ["budget"] = answer.Budgets.Yearly,
            ["maintenance_budget"] = answer.Budgets.Maintenance,
            ["priority_1_first"] = answer.Budgets.IsPriority1First,
            ["capital_cost"] = answer.Plan.CapitalCost,
            ["yearly_cost"] = answer.YearlyCost,
            ["loss_avoided"] = answer.Plan.LossAvoided,
            ["net_present_value"] = answer.NetPresentValue,
            ["upper_bound"] = answer.Plan.UpperBound,
            ["gap_pct"] = answer.GapPct,
            ["not_priced"] = answer.NotPriced,
            ["priority_1_left"] = answer.Priority1Left,
            ["unspent"] = answer.Unspent,
            ["not_assessed"] = answer.NotAssessed,
            ["criterion_left"] = answer.CriterionLeft,
            ["placeholders"] = new JsonArray([.. answer.Method.Placeholders().Select(key => JsonValue.Create(key))]),
            ["loss_of_life"] = "not assessed",
            ["annual_loss"] = answer.AnnualLoss,
            ["years"] = JsonSerializer.SerializeToNode(answer.Years, SettingsJson.Options),
            ["unfunded"] = new JsonArray([.. answer.Unfunded.Select(culvert => JsonValue.Create(culvert.Site.Id))]),
            ["measures"] = new JsonArray([.. answer.Rows.Select(PlanFiles.Json)]),
            ["curve"] = JsonSerializer.SerializeToNode(answer.Curve(CurvePointsInJson), SettingsJson.Options),
        };
}
