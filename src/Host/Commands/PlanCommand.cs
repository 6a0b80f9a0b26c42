using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using RiskPipeline.Host.Terminal;
using RiskPipeline.Model;
using RiskPipeline.Model.Settings;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Files;

namespace RiskPipeline.Host.Commands;

internal sealed class PlanCommand : SettingsCommand
{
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

        var answer = PlanAnswer.Of(
            run.Id,
            method,
            store.Results.Read(run.Id),
            money,
            parsed.GetValue(priority1First),
            cancellation
        );
        if (csvPath is not null)
        {
            MeasureFiles.WriteCsv(csvPath, answer.Rows, settings.Report.Csv);
        }

        if (parsed.GetValue(json))
        {
            Print(Json(answer));
        }
        else
        {
            PlanPrinter.Print(answer);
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

    private static JsonObject Json(PlanAnswer answer) =>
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
            ["measures"] = new JsonArray([.. answer.Rows.Select(MeasureFiles.Json)]),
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
}
