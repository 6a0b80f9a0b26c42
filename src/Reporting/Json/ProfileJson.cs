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
    public static JsonObject Of(CulvertProfile profile, long? rank, MethodSettings method, Language language) =>
        Of(RowJson.Of(new ListRow(rank ?? 0, profile.Assessment, method, language)), profile, rank, method, language);

    /// <summary>A run's culvert, with the year and the digits of its row in the list.</summary>
    /// <param name="rank">Null for a what-if.</param>
    public static JsonObject Of(CulvertProfile profile, long? rank, RunInputs run) =>
        Of(
            RowJson.AsListed(ListRow.Of(rank ?? 0, profile.Assessment, run, Language.En)),
            profile,
            rank,
            run.Method,
            Language.En
        );

    private static JsonObject Of(
        JsonObject json,
        CulvertProfile profile,
        long? rank,
        MethodSettings method,
        Language language
    )
    {
        json["rank"] = rank;
        var details = JsonSerializer.SerializeToNode(
            new CulvertDetails(profile, method, language),
            SettingsJson.Options
        )!;
        foreach (var (key, value) in details.AsObject())
        {
            json[key] = value?.DeepClone();
        }

        return json;
    }
}
