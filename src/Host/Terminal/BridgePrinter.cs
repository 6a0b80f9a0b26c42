using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Wording;
using static RiskPipeline.Host.Terminal.TextTable;

namespace RiskPipeline.Host.Terminal;

/// <summary>What <c>assess</c> prints of a bridge, in place of a culvert's curves and checks.</summary>
internal static class BridgePrinter
{
    private static readonly string[] FloodHeadings =
    [
        ">flow m³/s",
        ">no bridge",
        ">headwater",
        ">freeboard",
        ">over m³/s",
        ">velocity m/s",
        ">contraction",
        ">pier",
        ">abutment",
    ];

    public static void Print(Assessment crossing, MethodSettings method)
    {
        var bridge = crossing.Bridge!;
        var stages = new TextTable(
            "scenario",
            ">freeboard",
            ">soffit",
            ">overtopped",
            ">lost to scour",
            ">deck slides"
        );
        var floods = new TextTable(["scenario", .. FloodHeadings]);
        foreach (var (named, scenario) in method.AllScenarios().Zip(bridge.Scenarios))
        {
            double[] years =
            [
                scenario.FreeboardYr,
                scenario.SoffitYr,
                scenario.OvertoppingYr,
                1 / scenario.ScourProbability,
            ];
            var slides = bridge.Caveats.HasFlag(BridgeCaveats.DeckUnchecked)
                ? null
                : Years(1 / scenario.DeckProbability);
            stages.Add([named.Name, .. years.Select(period => Years(period)), slides]);
            floods.Add([named.Name, .. Cells(scenario.Accepted)]);
        }

        var credit = bridge.CreditedYears > 0 ? $", with credit for {bridge.CreditedYears} years survived" : "";
        var foundation = bridge.FoundationDepthM is { } depthM
            ? $"scour against a foundation {Figures.Plain(depthM)} m deep"
            : "the scour of a loose bed, which spares its rock foundation";
        stages.Print($"Return period in years{credit}");
        floods.Print(
            $"The {Figures.Plain(crossing.AcceptedYr ?? 0)}-year flood in metres: levels above the bed, and "
                + $"{foundation}"
        );
    }

    public static void Print(BridgeFlood flood)
    {
        var table = new TextTable(FloodHeadings);
        table.Add(Cells(flood));
        table.Print("At the given flow, in metres");
    }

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

    private static string?[] Cells(BridgeFlood flood) =>
        [
            Number(flood.FlowM3s),
            $"{flood.NaturalM:0.00}",
            $"{flood.HeadwaterM:0.00}",
            $"{flood.FreeboardM:0.00}",
            Number(flood.OverflowM3s),
            $"{flood.VelocityMS:0.00}",
            $"{flood.ContractionScourM:0.00}",
            flood.PierScourM is { } pierM ? $"{pierM:0.00}" : null,
            $"{flood.AbutmentScourM:0.00}",
        ];
}
