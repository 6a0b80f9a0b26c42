using RiskPipeline.Reporting.Wording;
using static RiskPipeline.Reporting.Tables.ColumnOf<RiskPipeline.Reporting.Tables.BridgeRow>;

namespace RiskPipeline.Reporting.Tables;

/// <summary>One bridge in one scenario. A structure with no hydraulics has one row, with no scenario.</summary>
internal sealed record BridgeRow(Assessment Crossing, BridgeResult Bridge, string? Name, BridgeScenario? Scenario)
{
    public BridgeFlood? Flood => Scenario?.Accepted;

    public static IEnumerable<BridgeRow> Of(Assessment crossing, MethodSettings method) =>
        crossing.Bridge switch
        {
            null => [],
            { Scenarios: [] } coded => [new(crossing, coded, null, null)],
            var bridge => method
                .AllScenarios()
                .Zip(bridge.Scenarios, (named, result) => new BridgeRow(crossing, bridge, named.Name, result)),
        };
}

/// <summary>
/// <c>bridges.csv</c>, in the order of the list. The levels and scour are those of the accepted flood.
/// </summary>
internal static class BridgeTable
{
    public static (string Name, string Unit, Func<BridgeFlood, double?> Read)[] OfFlood { get; } =
    [
        ("natural_level_m", "m", flood => flood.NaturalM),
        ("headwater_m", "m", flood => flood.HeadwaterM),
        ("backwater_m", "m", flood => flood.BackwaterM),
        ("freeboard_m", "m", flood => flood.FreeboardM),
        ("overflow_m3s", "m³/s", flood => flood.OverflowM3s),
        ("velocity_m_s", "m/s", flood => flood.VelocityMS),
        ("contraction_scour_m", "m", flood => flood.ContractionScourM),
        ("pier_scour_m", "m", flood => flood.PierScourM),
        ("abutment_scour_m", "m", flood => flood.AbutmentScourM),
        ("scour_m", "m", flood => flood.ScourM),
    ];

    public static Table<BridgeRow> Table { get; } =
        new(
            "bridges",
            new("Bridges", "Bruer"),
            report => report.Rows.SelectMany(row => BridgeRow.Of(row.Culvert, row.Method)),
            [
                Text("id", row => row.Crossing.Site.Id),
                Text("route", row => row.Crossing.Site.Route),
                Text("kind", row => Words.Of(row.Bridge.Kind)),
                Text("priority", row => Words.Of(row.Crossing.Verdict.Priority)),
                Text("scenario", row => row.Name),
                Number("return_period_freeboard_yr", "yr", row => row.Scenario?.FreeboardYr),
                Number("return_period_soffit_yr", "yr", row => row.Scenario?.SoffitYr),
                Number("return_period_overtopping_yr", "yr", row => row.Scenario?.OvertoppingYr),
                Number("accepted_flood_m3s", "m³/s", row => row.Flood?.FlowM3s),
                .. OfFlood.Select(figure =>
                    Number(figure.Name, figure.Unit, row =>
                        row.Flood is { } flood ? figure.Read(flood) : default(double?)
                    )
                ),
                Number("foundation_depth_m", "m", row => row.Bridge.FoundationDepthM),
                Number("scour_probability", "", row => row.Scenario?.ScourProbability),
                Number("deck_probability", "", row => row.Scenario?.DeckProbability),
                Number("lost_probability", "", row => row.Scenario?.LostProbability),
                Whole("years_credited", row => row.Scenario is null ? default(int?) : row.Bridge.CreditedYears),
                Text("nbi_scour_code", row =>
                    row.Bridge.ScourCode is { } code ? BridgeColumns.ScourCode.Spell(code) : null
                ),
                Number("recalled_probability", "", row => row.Bridge.CodedProbability),
                Text("recorded_overtopping", row =>
                    row.Bridge.Overtopping is { } range ? BridgeWords.Of(range).English : null
                ),
            ]
        )
        {
            FollowsList = true,
        };
}
