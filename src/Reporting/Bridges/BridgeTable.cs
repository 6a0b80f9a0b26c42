using RiskPipeline.Reporting.Csv;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Wording;
using static RiskPipeline.Reporting.Tables.ColumnOf<RiskPipeline.Reporting.Bridges.BridgeRow>;

namespace RiskPipeline.Reporting.Bridges;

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
    public static TableColumn<BridgeFlood>[] OfFlood { get; } =
    [
        ColumnOf<BridgeFlood>.Number("natural_level_m", "m", flood => flood.NaturalM),
        ColumnOf<BridgeFlood>.Number("headwater_m", "m", flood => flood.HeadwaterM),
        ColumnOf<BridgeFlood>.Number("backwater_m", "m", flood => flood.BackwaterM),
        ColumnOf<BridgeFlood>.Number("freeboard_m", "m", flood => flood.FreeboardM),
        ColumnOf<BridgeFlood>.Number("overflow_m3s", "m³/s", flood => flood.OverflowM3s),
        ColumnOf<BridgeFlood>.Number("velocity_m_s", "m/s", flood => flood.VelocityMS),
        ColumnOf<BridgeFlood>.Number("contraction_scour_m", "m", flood => flood.ContractionScourM),
        ColumnOf<BridgeFlood>.Number("pier_scour_m", "m", flood => flood.PierScourM),
        ColumnOf<BridgeFlood>.Number("abutment_scour_m", "m", flood => flood.AbutmentScourM),
        ColumnOf<BridgeFlood>.Number("scour_m", "m", flood => flood.ScourM),
    ];

    public static TableColumn<BridgeRow>[] Columns { get; } =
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
            Number(figure.Name, figure.Unit, row => row.Flood is { } flood ? figure.Read(flood) : default)
        ),
        Number("foundation_depth_m", "m", row => row.Bridge.FoundationDepthM),
        Number("scour_probability", "", row => row.Scenario?.ScourProbability),
        Number("deck_probability", "", row => row.Scenario?.DeckProbability),
        Number("lost_probability", "", row => row.Scenario?.LostProbability),
        Whole("years_credited", row => row.Scenario is null ? default(int?) : row.Bridge.CreditedYears),
        Text("nbi_scour_code", row => row.Bridge.ScourCode is { } code ? BridgeColumns.ScourCode.Spell(code) : null),
        Number("recalled_probability", "", row => row.Bridge.CodedProbability),
        Text("recorded_overtopping", row => row.Bridge.Overtopping is { } range ? BridgeWords.Of(range).English : null),
    ];

    /// <summary>Only the list says whether there are bridges, so an empty file is removed.</summary>
    public static void Write(Report report, string path)
    {
        var rows = report.Rows.SelectMany(row => BridgeRow.Of(row.Culvert, row.Method));
        if (CsvFile.Write(path, Columns, rows, report.Settings.Csv) == 0)
        {
            File.Delete(path);
        }
    }
}
