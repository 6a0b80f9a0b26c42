using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Embankments;
using RiskPipeline.Compute.Methods.Hydraulics;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Json;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Wording;
using static RiskPipeline.Host.Terminal.TextTable;

namespace RiskPipeline.Host.Terminal;

/// <summary>One culvert, as <c>assess</c> prints it.</summary>
internal sealed class ProfilePrinter(CulvertProfile profile, MethodSettings method)
{
    private readonly Assessment culvert = profile.Assessment;
    private readonly CulvertDetails details = new(profile, method, Language.En);

    /// <param name="shown">The scenario whose blockage curve is printed.</param>
    public void Print(ListRow row, int shown, FlowState? flow, BridgeFlood? flood)
    {
        var priority = RunPrinter.Name(culvert.Verdict.Priority);
        Console.WriteLine($"Priority {priority}, action {Words.Of(culvert.Verdict.Remedy)}. {row.Reason}");
        if (culvert.Recommendation?.Cost is { } cost)
        {
            var section = ActionWords.Section(culvert) is { } size ? $": {size.English}" : "";
            Console.WriteLine($"It costs about {cost:N0} {method.Economy.Currency}{section}.");
        }

        PrintFigures(row);
        if (culvert.Kind == CrossingKind.Bridge)
        {
            BridgePrinter.Print(culvert, method);
        }
        else
        {
            PrintScenarios();
        }

        PrintBlockageCurve(shown);
        PrintFlow(flow);
        if (culvert.Full is { } full)
        {
            PrintChecks();
            PrintMeasures(full);
            BridgePrinter.PrintWorks(culvert);
        }

        var assumed = string.Join(
            "; ",
            culvert.Assumed.UnionBy(flow?.Assumed ?? [], assumption => assumption.ColumnId)
        );
        (string Name, string Text)[] notes =
        [
            ("Missing", row.Missing),
            ("Assumed", assumed),
            ("Warnings", row.Warnings),
        ];
        PrintRows(title: null, notes.Where(note => note.Text != ""), ("", note => note.Name), ("", note => note.Text));
        if (flood is not null)
        {
            BridgePrinter.Print(flood);
        }
    }

    private static string Shares(Dictionary<string, double> sharesPct) =>
        string.Join(
            ", ",
            sharesPct.Where(share => share.Value >= 0.5).Select(share => $"{share.Key} {share.Value:0} %")
        );

    private void PrintFigures(ListRow row)
    {
        var core = culvert.Core;
        var full = culvert.Full;
        var table = new TextTable("", ">", "");
        void Add(string name, double? value, string unit)
        {
            if (value.HasValue)
            {
                table.Add(name, Number(value), unit);
            }
        }

        Add("Capacity, flood situation", core.CapacityFloodM3s, "m³/s");
        Add("Capacity, extreme situation", core.CapacityExtremeM3s, "m³/s");
        Add("Capacity by HDS-5, flood situation", full?.CrossCheck?.CapacityFloodM3s, "m³/s");
        Add(
            $"{Figures.Plain(culvert.AcceptedYr ?? 0)}-year flood today",
            core.AcceptedFloodM3s,
            $"m³/s ({Words.Of(core.FloodMethod)})"
        );
        Add($"The same in the {method.DesignScenario} scenario", core.DesignFloodM3s, "m³/s");
        Add("Critical catchment area", core.CriticalAreaKm2, "km²");
        if (full?.Failure is { } failure)
        {
            var inLife = $"{Number(100 * failure.OverServiceLife)} % in {failure.ServiceLifeYr} years";
            var importance = Shares(details.MechanismImportancePct) is { Length: > 0 } shares ? $"; {shares}" : "";
            Add("Annual chance of ponding", 100 * failure.AnnualProbability, $"% ({inLife}){importance}");
        }

        if (full?.Loss?.Scenarios is [var today, ..])
        {
            Add("Annual chance of a closure", 100 / today.ClosureYr, "%");
            Add("Annual chance of a washout", 100 / today.WashoutYr, "%");
        }

        if (full?.Reliability is { } reliability)
        {
            var shares = Shares(details.UncertaintySharesPct);
            Add("Reliability index", reliability.Index, $"over {reliability.ReferencePeriodYr} yr; {shares}");
        }

        var unit = method.Economy.Currency + (method.Economy.Placeholders().Count > 0 ? " at placeholder prices" : "");
        Add("Expected annual loss", full?.Loss?.ExpectedAnnualLoss, $"{unit}; loss of life is not assessed");
        if (row.FirstYearMissed is { } year)
        {
            table.Add("Misses its criterion from", $"{year}", "");
        }

        table.Print();
    }

    private void PrintScenarios()
    {
        var table = new TextTable("scenario", ">flood", ">band", ">extreme", ">blockage, flood", ">blockage, extreme");
        foreach (var (scenario, result) in method.AllScenarios().Zip(culvert.Core.Scenarios))
        {
            table.Add(
                scenario.Name,
                Years(result.ReturnPeriodFloodYr),
                $"{Years(result.ReturnPeriodFloodLowYr)} to {Years(result.ReturnPeriodFloodHighYr)}",
                Years(result.ReturnPeriodExtremeYr),
                result.AcceptableBlockageFloodPct is { } flood ? $"{flood:0.0} %" : null,
                result.AcceptableBlockageExtremePct is { } extreme ? $"{extreme:0.0} %" : null
            );
        }

        table.Print("Return period in years, and acceptable blockage");
    }

    private void PrintBlockageCurve(int shown)
    {
        if (profile.BlockageCurves.ElementAtOrDefault(shown) is not { } curve)
        {
            return;
        }

        var table = new TextTable(["blocked", .. curve.Select(step => $">{step.BlockedInletPct} %")]);
        table.Add(["flood", .. curve.Select(step => Years(step.ReturnPeriodFloodYr))]);
        table.Add(["extreme", .. curve.Select(step => Years(step.ReturnPeriodExtremeYr))]);
        table.Print($"Return period against inlet blockage, {curve[0].Scenario} scenario");
    }

    private static void PrintFlow(FlowState? flow)
    {
        if (flow is not null)
        {
            var table = new TextTable("", ">", "");
            table.Add("Headwater", Number(flow.HeadwaterM), $"m, under {Words.Of(flow.Control)} control");
            table.Add("Outlet velocity", Number(flow.OutletVelocityMS), "m/s");
            table.Add("Flow over the road", Number(flow.RoadFlowM3s), "m³/s");
            table.Print($"At {Number(flow.BarrelFlowM3s + flow.RoadFlowM3s)} m³/s, by HDS-5");
        }
    }

    private void PrintChecks() =>
        PrintRows(
            "Embankment checks",
            CheckCatalogue.Explain(profile.Record, profile.Assessment),
            ("check", check => check.Kind.Name().English),
            ("verdict", check => check.Verdict.Name().English),
            (">margin", check => Number(check.Margin)),
            ("", check => string.Join("; ", DetailsOf(check)))
        );

    private static IEnumerable<string> DetailsOf(CheckResult check) =>
        [
            .. check.Figures.Select(figure => $"{figure.Key}={Number(figure.Value)}"),
            .. check.Assumed.Select(assumption => $"assumed {assumption}"),
            .. check.Missing.Length == 0
                ? []
                : new[] { $"needs {string.Join(", ", check.Missing.Select(Columns.ById))}" },
        ];

    private void PrintMeasures(FullResult full)
    {
        PrintRows(
            $"Measures, in {method.Economy.Currency}",
            full.Measures,
            ("measure", measure => Words.Of(measure.Kind)),
            (">capital", measure => $"{measure.CapitalCost:N0}"),
            (">yearly", measure => $"{measure.YearlyCost:N0}"),
            (">loss avoided", measure => $"{measure.LossAvoided:N0}"),
            (">net value", measure => $"{measure.NetPresentValue:N0}"),
            (">benefit/cost", measure => Number(measure.BenefitCostRatio)),
            (">annual total", measure => $"{measure.TotalAnnualCost:N0}"),
            ("restores", measure => YesOrNo(measure.RestoresCriterion)),
            ("", measure => measure == culvert.MeasureFor(culvert.Verdict.Remedy) ? "recommended" : "")
        );
        if (culvert.Verdict.Remedy != Remedy.Replace && full.Proposal is { } section)
        {
            Console.WriteLine($"  A replacement would be {ActionWords.Of(section).English}.");
        }

        if (profile.Loss?.Elasticities is { Count: > 0 } elasticities)
        {
            var each = elasticities.Select(figure => $"{figure.Name.English.ToLowerInvariant()} {figure.Value:0.00}");
            Console.WriteLine($"  Elasticity of the least cost: {string.Join(", ", each)}.");
        }
    }
}
