using System.Text.Json.Nodes;
using RiskPipeline.Compute.Methods.Bridges;
using RiskPipeline.Host.Terminal;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Host.Commands;

/// <summary>What <c>size</c> says of a bridge: the cost surface, and the least points on it.</summary>
internal sealed class BridgeSizeReport(BridgeSizing sizing, MethodSettings method)
{
    private readonly CostSurface surface = sizing.Surface;

    private string Currency => method.Economy.Currency;

    public JsonObject Json() =>
        new()
        {
            ["kind"] = "bridge",
            ["design_flow_m3s"] = sizing.DesignFloodM3s,
            ["accepted_yr"] = sizing.AcceptedYr,
            ["currency"] = Currency,
            ["least_cost"] = Json(surface.Cheapest),
            ["proposal"] = surface.Proposal is { } proposal ? Json(proposal) : null,
            ["surface"] = new JsonArray([.. surface.Designs.Select(Json)]),
        };

    public void Print()
    {
        var flood = $"{Figures.Plain(sizing.AcceptedYr)} years, scenario {method.DesignScenario}";
        TextTable.PrintSafe($"Design flood {TextTable.Number(sizing.DesignFloodM3s)} m³/s ({flood})");
        PrintSurface();

        List<(string Name, BridgeDesign Design)> least = [("Least cost", surface.Cheapest)];
        if (surface.Proposal is { } proposal)
        {
            least.Add(("Proposal", proposal));
        }

        TextTable.PrintRows(
            $"In {Currency}. The proposal meets the criterion, spans the channel, and is no smaller than what stands",
            least,
            ("", row => row.Name),
            ("", row => ActionWords.Of(row.Design).English),
            (">capital", row => $"{row.Design.CapitalCost:N0}"),
            (">capital a year", row => $"{row.Design.AnnualCapitalCost:N0}"),
            (">loss a year", row => $"{row.Design.AnnualLoss:N0}"),
            (">total a year", row => $"{row.Design.TotalAnnualCost:N0}")
        );
    }

    private static JsonObject Json(BridgeDesign design) =>
        new()
        {
            ["bridge_opening_m"] = design.OpeningM,
            ["approach_level_m"] = design.ApproachM,
            ["bridge_soffit_m"] = design.SoffitM,
            ["piers"] = design.Piers,
            ["foundation_depth_m"] = design.FoundationDepthM,
            ["capital_cost"] = design.CapitalCost,
            ["annual_capital_cost"] = design.AnnualCapitalCost,
            ["annual_loss"] = design.AnnualLoss,
            ["total_annual_cost"] = design.TotalAnnualCost,
            ["meets_criterion"] = design.MeetsCriterion,
        };

    private void PrintSurface()
    {
        var levelsM = surface.Designs.Select(design => design.ApproachM).Distinct();
        var table = new TextTable([">opening m", .. levelsM.Select(levelM => $">road {Figures.Plain(levelM)} ")]);
        foreach (var row in surface.Designs.GroupBy(design => design.OpeningM))
        {
            table.Add([
                Figures.Plain(row.Key),
                .. row.Select(design => $"{design.TotalAnnualCost / 1000:N0}{Mark(design)}"),
            ]);
        }

        table.Print(
            $"Total annual cost in thousand {Currency}. * is the least, + the proposal, and ~ overflows in the "
                + "design flood"
        );
    }

    private char Mark(BridgeDesign design)
    {
        if (design == surface.Cheapest)
        {
            return '*';
        }

        if (design == surface.Proposal)
        {
            return '+';
        }

        return design.MeetsCriterion ? ' ' : '~';
    }
}
