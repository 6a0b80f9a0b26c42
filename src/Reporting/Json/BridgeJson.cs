using System.Text.Json.Nodes;
using RiskPipeline.Reporting.Bridges;

namespace RiskPipeline.Reporting.Json;

/// <summary>A bridge's own results, with the names of <c>bridges.csv</c>.</summary>
public static class BridgeJson
{
    /// <summary>Adds the figures of one flood to an object.</summary>
    public static void AddTo(JsonObject json, BridgeFlood flood)
    {
        foreach (var figure in BridgeTable.OfFlood)
        {
            json[figure.Name] = figure.Read(flood).Number;
        }
    }

    /// <summary>The crossing's rows of <c>bridges.csv</c>, without the columns that name it.</summary>
    internal static IEnumerable<JsonObject> Of(Assessment crossing, MethodSettings method)
    {
        var columns = BridgeTable.Columns.SkipWhile(column => column.Name != "scenario").ToList();
        return BridgeRow.Of(crossing, method).Select(row => RowJson.Of(columns, row));
    }
}
