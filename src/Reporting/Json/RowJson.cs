using System.Text.Json.Nodes;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Reporting.Json;

/// <summary>Table rows as JSON objects, with the column names as keys and null for "no result".</summary>
public static class RowJson
{
    /// <summary>A row of <c>priorities.csv</c>.</summary>
    public static JsonObject Of(ListRow row) => Of(PriorityTable.Table.Columns, row);

    /// <summary>A row of <c>scenarios.csv</c>, without the id.</summary>
    public static JsonObject Of(Assessment culvert, int scenarioIndex, string scenario) =>
        Of(ScenarioTable.Table.Columns.Skip(1), new ScenarioRow(culvert, scenarioIndex, scenario));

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

    internal static JsonObject Of<TRow>(IEnumerable<TableColumn<TRow>> columns, TRow row) =>
        new(columns.Select(column => KeyValuePair.Create<string, JsonNode?>(column.Name, Node(column.Read(row)))));

    private static JsonValue? Node(TableCell cell) =>
        cell.Text is { } text ? JsonValue.Create(text) : JsonValue.Create(cell.Number);
}
