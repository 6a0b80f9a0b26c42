using System.Globalization;
using System.Text.Json.Nodes;
using RiskPipeline.Compute.Methods.Measures;
using RiskPipeline.Host.Settings;
using RiskPipeline.Host.Terminal;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Model.Worklists;
using RiskPipeline.Reporting.Plans;

namespace RiskPipeline.Host.Commands;

internal sealed class PlanCommand : SettingsCommand
{
    private const int CurvePointsInJson = 40;
    private const int MostYears = 30;

    /// <summary>The settings that price a measure, and which a run has already applied.</summary>
    private static readonly string[] PriceKeys = ["economy", "sizing", "bridges"];

    private readonly Option<string> budget;
    private readonly Option<string> maintenanceBudget;
    private readonly Option<int?> years;
    private readonly Option<int?> firstYear;
    private readonly Option<bool> priority1First;
    private readonly Option<long?> runId;
    private readonly Option<string> csv;
    private readonly Option<bool> json;

    public PlanCommand()
        : base(
            "plan",
            "Choose which recommendations to fund in which year, and write plan.html and plan.xlsx.",
            "plan --budget 20e6 --years 4 --maintenance-budget 2e6",
            SettingFlag.Out,
            SettingFlag.Store,
            SettingFlag.Language
        )
    {
        budget = Add(
            new Option<string>("--budget")
            {
                Description = "The money for each year, in the run's currency",
                HelpName = "amount",
                Required = true,
            }
        );
        maintenanceBudget = Add(
            new Option<string>("--maintenance-budget")
            {
                Description = "A pot of its own for each year's cleaning, inspection and survey",
                HelpName = "amount",
            }
        );
        years = Add(new Option<int?>("--years") { Description = "How many years to plan. Default: 1", HelpName = "n" });
        firstYear = Add(
            new Option<int?>("--first-year")
            {
                Description = "The first calendar year. Default: the run's",
                HelpName = "year",
            }
        );
        priority1First = Add(
            new Option<bool>("--priority-1-first") { Description = "Fund the culverts of priority 1 before any other" }
        );
        runId = AddRunOption();
        csv = Add(
            new Option<string>("--csv") { Description = "Also write the funded jobs to this file", HelpName = "file" }
        );
        json = AddJson();
    }

    protected override Task<int> RunAsync(ParseResult parsed, PipelineSettings settings, CancellationToken cancellation)
    {
        var budgets = new Budgets(ReadMoney(budget, parsed.GetRequiredValue(budget)))
        {
            Maintenance = parsed.GetValue(maintenanceBudget) is { } pot ? ReadMoney(maintenanceBudget, pot) : null,
            Years = ReadWhole(parsed, years, 1, MostYears) ?? 1,
            IsPriority1First = parsed.GetValue(priority1First),
        };
        var first = ReadWhole(parsed, firstYear, 1900, 2500);
        var csvPath = OwnFiles.CsvPath(parsed.GetValue(csv));
        using var store = Stores.OpenExisting(settings);
        var run = store.RequireComplete(parsed.GetValue(runId));
        if (store.Runs.Inputs(run.Id)?.Method is not { Depth: Depth.Full } method)
        {
            throw new UnusableInputException(
                $"Run {run.Id} is a screening, which prices no measures. Run again with --depth full."
            );
        }

        RefuseOtherPrices(parsed, settings, method, run);
        OwnFiles.SetAside(WorklistForm.PlanFileName, settings, run);
        budgets = budgets with { FirstYear = first ?? run.RequestedAt.UtcDateTime.Year };
        var answer = new PlanReport(
            run.Id,
            method,
            store.Results.Read(run.Id),
            budgets,
            settings.Language,
            cancellation
        );
        PlanFiles.Write(settings.OutFolder, answer, run);
        if (csvPath is not null)
        {
            PlanFiles.WriteCsv(csvPath, answer, settings.Report.Csv);
        }

        if (parsed.GetValue(json))
        {
            Print(Json(answer));
        }
        else
        {
            PlanPrinter.Print(answer, settings.OutFolder);
        }

        return Task.FromResult(ExitCode.Done);
    }

    /// <summary>Prices choose each culvert's action, so other prices need another run.</summary>
    private static void RefuseOtherPrices(ParseResult parsed, PipelineSettings settings, MethodSettings ofRun, Run run)
    {
        var file = parsed.GetValue<string>("--config") ?? Environment.GetEnvironmentVariable("RISKPIPELINE_CONFIG");
        var named = string.IsNullOrEmpty(file) ? [] : SettingsFile.Read(file).Select(pair => pair.Key);
        var differing = DecidingSettings
            .Of(settings)
            .Except(DecidingSettings.Of(settings with { Method = ofRun }))
            .Select(pair => pair.Key);
        if (
            differing
                .Intersect(PriceKeys)
                .Intersect(named.Union(DecidingSettings.Changed(settings)))
                .FirstOrDefault() is
            { } key
        )
        {
            throw new UnusableInputException(
                $"The settings under [{key}] are not those of run {run.Id}. Prices decide what each culvert is recommended, "
                    + "so run again with these settings, and then plan."
            );
        }
    }

    private static int? ReadWhole(ParseResult parsed, Option<int?> option, int low, int high) =>
        parsed.GetValue(option) is { } value && (value < low || value > high)
            ? throw new UnusableInputException($"{option.Name} must be from {low} to {high}, not {value}.")
            : parsed.GetValue(option);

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
                $"{option.Name} must be an amount from 0 to 1e18, such as 20000000 or 20e6, not '{TextTable.Safe(text)}'."
            );

    private static JsonObject Json(PlanReport answer) =>
        new()
        {
            ["run_id"] = $"{answer.RunId}",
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
            ["unspent"] = answer.Money - answer.Plan.CapitalCost,
            ["not_assessed"] = answer.NotAssessed,
            ["criterion_left"] = answer.CriterionLeft,
            ["placeholders"] = new JsonArray([.. answer.Method.Placeholders().Select(key => JsonValue.Create(key))]),
            ["loss_of_life"] = "not assessed",
            ["annual_loss"] = answer.AnnualLoss,
            ["years"] = new JsonArray([
                .. answer.Years.Select(year => new JsonObject
                {
                    ["year"] = year,
                    ["construction"] = answer.Spent(year, onConstruction: true),
                    ["maintenance"] = answer.Spent(year, onConstruction: false),
                    ["annual_loss_after"] = answer.AnnualLossAfter(year),
                }),
            ]),
            ["unfunded"] = new JsonArray([.. answer.Unfunded.Select(culvert => JsonValue.Create(culvert.Site.Id))]),
            ["measures"] = new JsonArray([.. answer.Rows.Select(PlanFiles.Json)]),
            ["curve"] = new JsonArray([
                .. answer
                    .Curve(CurvePointsInJson)
                    .Select(point => new JsonObject
                    {
                        ["budget"] = point.Budget,
                        ["loss_avoided"] = point.LossAvoided,
                        ["remaining_loss"] = point.RemainingLoss,
                    }),
            ]),
        };
}
