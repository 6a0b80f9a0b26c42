using System.Text.Json;
using System.Text.Json.Nodes;
using RiskPipeline.Model;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings;
using RiskPipeline.Reporting.Gis;
using RiskPipeline.Reporting.Json;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Storage;

namespace RiskPipeline.Reporting.Web.Runs;

/// <summary>Reads the rows at some ranks of a run's list.</summary>
internal sealed class RowReader(Store store, OpenRun open)
{
    // A large run stores seven digits, and a sum of two such figures is rounded again.
    private const double RoundingShare = 1e-6;

    /// <summary>The stored columns, as they were stored.</summary>
    public IEnumerable<JsonObject> Stored(IReadOnlyList<int> ranks) =>
        store
            .Queries.Rows(open.Run.Id, ranks)
            .Select(row => new JsonObject(
                from column in PriorityLayer.Fields
                where row.ContainsKey(column.Name)
                select KeyValuePair.Create(
                    column.Name,
                    JsonSerializer.SerializeToNode(row[column.Name], SettingsJson.Options)
                )
            ));

    /// <summary>
    /// Whole assessments. Each may lie in a batch of its own, and a batch of results is ten times the size of its
    /// input, so it is quicker to assess the culverts again. That is trusted only where this version made the run, and
    /// it gives the stored row; any other is read from the results.
    /// </summary>
    public IReadOnlyList<ListRow> Assessed(IReadOnlyList<int> ranks, Language language)
    {
        var runId = open.Run.Id;
        var ids = ranks.Select(open.Index.IdAt).ToList();
        var again = AssessAgain(ids, ranks);
        var others = again.Contains(null) ? store.Results.Find(runId, ids.Where((_, i) => again[i] is null)) : [];
        return
        [
            .. ranks.Select((rank, i) => new ListRow(rank, again[i] ?? others[ids[i]], open.Inputs.Method, language)),
        ];
    }

    private static bool AreSame(JsonNode? stored, JsonNode? again)
    {
        if (JsonNode.DeepEquals(stored, again))
        {
            return true;
        }

        return stored is JsonValue storedValue
            && again is JsonValue againValue
            && storedValue.TryGetValue<double>(out var rounded)
            && againValue.TryGetValue<double>(out var whole)
            && Math.Abs(rounded - whole) <= RoundingShare * Math.Abs(whole);
    }

    private List<Assessment?> AssessAgain(List<string> ids, IReadOnlyList<int> ranks)
    {
        if (open.Inputs.Version != Product.Version)
        {
            return ids.ConvertAll(_ => (Assessment?)null);
        }

        var records = store.Snapshots.Find(open.Run.Id, ids);
        return [.. ids.Zip(Stored(ranks), (id, stored) => Reproduce(records[id], stored))];
    }

    private Assessment? Reproduce(CulvertRecord record, JsonObject stored)
    {
        try
        {
            var culvert = open.Assessor.Assess(record);
            var row = RowJson.Of(new ListRow((long)stored["rank"]!, culvert, open.Inputs.Method, Language.En));
            return stored.All(cell => AreSame(cell.Value, row[cell.Key])) ? culvert : null;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The run met the same error, and stored its cause.
            return null;
        }
    }
}
