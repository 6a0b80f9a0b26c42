using System.Text.Json.Nodes;
using RiskPipeline.Reporting.Bridges;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Reporting.Json;

/// <summary>Table rows as JSON objects, with the column names as keys and null for "no result".</summary>
public static class RowJson
{
    /// <summary>A row of <c>priorities.csv</c>.</summary>
    public static JsonObject Of(ListRow row) => Of(PriorityTable.Table.Columns, row);

    /// <summary>Sets the columns of <c>scenarios.csv</c>, but for the id.</summary>
    public static JsonObject With(this JsonObject json, Assessment culvert, int scenarioIndex, string scenario) =>
        json.With(ScenarioTable.Table.Columns.Skip(1), new ScenarioRow(culvert, scenarioIndex, scenario));

    /// <summary>Sets the figures of one flood, by their names in <c>bridges.csv</c>.</summary>
    public static JsonObject With(this JsonObject json, BridgeFlood flood) => json.With(BridgeTable.OfFlood, flood);

    /// <summary>A row of <c>priorities.csv</c>, with no more digits than the file has.</summary>
    internal static JsonObject AsListed(ListRow row)
    {
        var json = Of(row);
        foreach (var column in PriorityTable.Table.Columns.Where(column => column.Kind == CellKind.Number))
        {
            json[column.Name] = (double?)json[column.Name] is { } number
                ? NumberText.Rounded(number, column.Digits)
                : null;
        }

        return json;
    }

    internal static JsonObject Of<TRow>(IEnumerable<TableColumn<TRow>> columns, TRow row) => With([], columns, row);

    private static JsonObject With<TRow>(this JsonObject json, IEnumerable<TableColumn<TRow>> columns, TRow row)
    {
        foreach (var column in columns)
        {
            var cell = column.Read(row);
            json[column.Name] = cell.Text is { } text ? JsonValue.Create(text) : JsonValue.Create(cell.Number);
        }

        return json;
    }
}
