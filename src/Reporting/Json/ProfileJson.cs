using System.Text.Json;
using System.Text.Json.Nodes;
using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Reporting.Lists;

namespace RiskPipeline.Reporting.Json;

/// <summary>
/// One culvert in full: its row of <c>priorities.csv</c>, with its curves, checks and measures beneath.
/// </summary>
public static class ProfileJson
{
    /// <summary>A culvert that is in no run.</summary>
    public static JsonObject Of(CulvertProfile profile, ListRow row) =>
        WithDetails(RowJson.Of(row), null, new(profile, row.Method, row.Language));

    /// <summary>A run's culvert, with the year and the digits of its row in the list.</summary>
    /// <param name="rank">Null for a what-if.</param>
    public static JsonObject Of(CulvertProfile profile, long? rank, RunInputs run)
    {
        var row = ListRow.Of(rank ?? 0, profile.Assessment, run, Language.En);
        return WithDetails(RowJson.AsListed(row), rank, new(profile, run.Method, Language.En));
    }

    private static JsonObject WithDetails(JsonObject json, long? rank, CulvertDetails details)
    {
        json["rank"] = rank;
        foreach (var (key, value) in JsonSerializer.SerializeToNode(details, SettingsJson.Options)!.AsObject())
        {
            json[key] = value?.DeepClone();
        }

        return json;
    }
}
