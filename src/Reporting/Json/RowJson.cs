using System.Text.Json.Nodes;
using RiskPipeline.Model.Results;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Tables;

namespace RiskPipeline.Reporting.Json;

/// <summary>Table rows as JSON objects, with the column names as keys and null for "no result".</summary>
public static class RowJson
{
    /// <summary>A row of <c>priorities.csv</c>.</summary>
    public static JsonObject Of(ListRow row) => Of(PriorityTable.Table.Columns, row);

    /// <summary>A row of <c>scenarios.csv</c>, without the id.</summary>
    public static JsonObject Of(Assessment culvert, int scenarioIndex, string scenario) =>
        Of(ScenarioTable.Table.Columns.Skip(1), new ScenarioRow(culvert, scenarioIndex, scenario));

    internal static JsonObject Of<TRow>(IEnumerable<TableColumn<TRow>> columns, TRow row) =>
        new(columns.Select(column => KeyValuePair.Create<string, JsonNode?>(column.Name, Node(column.Read(row)))));

    private static JsonValue? Node(TableCell cell) =>
        cell.Text is { } text ? JsonValue.Create(text) : JsonValue.Create(cell.Number);
}
