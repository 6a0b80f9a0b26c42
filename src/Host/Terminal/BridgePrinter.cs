using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Wording;
using static RiskPipeline.Host.Terminal.TextTable;

namespace RiskPipeline.Host.Terminal;

/// <summary>What <c>assess</c> prints of a bridge, in place of a culvert's curves and checks.</summary>
internal static class BridgePrinter
{
    private static readonly (string Heading, Func<BridgeFlood, string?> Cell)[] FloodColumns =
    [
        (">flow m³/s", flood => Number(flood.FlowM3s)),
        (">no bridge", flood => $"{flood.NaturalM:0.00}"),
        (">headwater", flood => $"{flood.HeadwaterM:0.00}"),
        (">freeboard", flood => $"{flood.FreeboardM:0.00}"),
        (">over m³/s", flood => Number(flood.OverflowM3s)),
        (">velocity m/s", flood => $"{flood.VelocityMS:0.00}"),
        (">contraction", flood => $"{flood.ContractionScourM:0.00}"),
        (">pier", flood => flood.PierScourM is { } pierM ? $"{pierM:0.00}" : null),
        (">abutment", flood => $"{flood.AbutmentScourM:0.00}"),
    ];

    public static void Print(Assessment crossing, MethodSettings method)
    {
        var bridge = crossing.Bridge!;
        var scenarios = method
            .AllScenarios()
            .Zip(bridge.Scenarios, (scenario, result) => (scenario.Name, Result: result))
            .ToList();
        var isDeckChecked = !bridge.Caveats.HasFlag(BridgeCaveats.DeckUnchecked);
        var credit = bridge.CreditedYears > 0 ? $", with credit for {bridge.CreditedYears} years survived" : "";
        PrintRows(
            $"Return period in years{credit}",
            scenarios,
            ("scenario", row => row.Name),
            (">freeboard", row => Years(row.Result.FreeboardYr)),
            (">soffit", row => Years(row.Result.SoffitYr)),
            (">overtopped", row => Years(row.Result.OvertoppingYr)),
            (">lost to scour", row => Years(1 / row.Result.ScourProbability)),
            (">deck slides", row => isDeckChecked ? Years(1 / row.Result.DeckProbability) : null)
        );

        var floods = new TextTable(["scenario", .. FloodColumns.Select(column => column.Heading)]);
        foreach (var (name, result) in scenarios)
        {
            floods.Add([name, .. FloodColumns.Select(column => column.Cell(result.Accepted))]);
        }

        var foundation = bridge.FoundationDepthM is { } depthM
            ? $"scour against a foundation {Figures.Plain(depthM)} m deep"
            : "the scour of a loose bed, which spares its rock foundation";
        floods.Print(
            $"The {Figures.Plain(crossing.AcceptedYr ?? 0)}-year flood in metres: levels above the bed, "
                + $"and {foundation}"
        );
    }

    public static void Print(BridgeFlood flood) => PrintRows("At the given flow, in metres", [flood], FloodColumns);

    /// <summary>The dimensions of the measures, beneath their table.</summary>
    public static void PrintWorks(Assessment crossing)
    {
        foreach (var measure in crossing.Full?.Measures ?? [])
        {
            if (crossing.Bridge is not null && ActionWords.Section(crossing, measure.Kind.AsAction()) is { } works)
            {
                Console.WriteLine($"  {Words.Of(measure.Kind)}: {works.English}.");
            }
        }
    }
}
