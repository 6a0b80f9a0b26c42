using System.Text.Json;
using System.Text.Json.Nodes;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Settings;
using RiskPipeline.Reporting.Gis;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Storage;

namespace RiskPipeline.Reporting.Web.Runs;

/// <summary>Reads the rows at some ranks of a run's list.</summary>
internal sealed class RowReader(Store store, OpenRun open)
{
    /// <summary>The stored columns, as they were stored.</summary>
    public IEnumerable<JsonObject> Stored(IReadOnlyList<int> ranks) =>
        store
            .Queries.Rows(open.Run, ranks)
            .Select(row => new JsonObject(
                from column in PriorityLayer.Fields
                where row.ContainsKey(column.Name)
                select KeyValuePair.Create(
                    column.Name,
                    JsonSerializer.SerializeToNode(row[column.Name], SettingsJson.Options)
                )
            ));

    /// <summary>Whole assessments.</summary>
    public IReadOnlyList<ListRow> Assessed(IReadOnlyList<int> ranks, Language language) =>
        [
            .. ranks.Zip(store.Results.At(open.Run, ranks, open.Index.IdAt), (rank, culvert) =>
                ListRow.Of(rank, culvert, open.Inputs, language)
            ),
        ];
}
