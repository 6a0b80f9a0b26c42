using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Reporting.Summaries;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Reporting.Json;

/// <summary>
/// <c>run.json</c>, which is also what commands print for a run. It holds nothing of the broker, the store or any
/// token.
/// </summary>
public static class RunJson
{
    /// <summary>A run's line in the ledger.</summary>
    public static JsonObject Of(Run run) =>
        new()
        {
            ["run_id"] = run.Id.ToString(CultureInfo.InvariantCulture),
            ["state"] = Words.Of(run.State),
            ["started_by"] = Words.Of(run.Trigger),
            ["whole_network"] = run.IsNetwork,
            ["request_id"] = run.RequestId,
            ["requested_by"] = run.RequestedBy,
            ["reason"] = run.Reason,
            ["failure"] = run.Failure,
            ["held_back"] = run.HeldBack,
            ["accepted"] = run.IsAccepted,
            ["repeats_run_id"] = run.RepeatsRunId?.ToString(CultureInfo.InvariantCulture),
            ["culverts"] = run.Culverts,
            ["culverts_assessed"] = run.CulvertsAssessed,
            ["timings"] = new JsonObject
            {
                ["requested_at"] = run.RequestedAt,
                ["input_read_at"] = run.InputReadAt,
                ["finished_at"] = run.FinishedAt,
                ["ingest_s"] = (run.IngestedAt - run.RequestedAt)?.TotalSeconds,
                ["compute_s"] = (run.AssessedAt - run.IngestedAt)?.TotalSeconds,
                ["reporting_s"] = (run.FinishedAt - run.AssessedAt)?.TotalSeconds,
                ["total_s"] = (run.FinishedAt - run.RequestedAt)?.TotalSeconds,
            },
        };

    /// <summary>The same with what it was made from and what it found, as far as it has come.</summary>
    public static JsonObject Of(Run run, RunInputs? inputs, RunSummary? summary)
    {
        var json = Of(run);
        if (summary is not null)
        {
            json["priorities"] = new JsonObject(
                Enum.GetValues<Priority>()
                    .Select(priority => KeyValuePair.Create(Words.Of(priority), (JsonNode?)summary.Count(priority)))
            );
            json["missing"] = Node(summary.Missing);
            json["findings"] = Node(summary.Findings);
            json["field_work"] = Node(summary.Changes?.Work);
        }

        if (inputs is not null)
        {
            json["counts"] = Node(inputs.Counts);
            json["versions"] = new JsonObject
            {
                ["riskpipeline"] = inputs.Version,
                ["dotnet"] = Environment.Version.ToString(),
            };
            json["sources"] = Node(inputs.Sources);
            json["settings"] = Node(inputs.Method);
            json["settings"]!["input"] = Node(inputs.Input);
            json["settings"]!["terrain"] = Node(inputs.Terrain);
        }

        return json;
    }

    public static string Indented(JsonNode json) => json.ToJsonString(IndentedOptions);

    private static JsonSerializerOptions IndentedOptions { get; } =
        new()
        {
            WriteIndented = true,
            NewLine = "\n",
            Encoder = SettingsJson.Options.Encoder,
        };

    private static JsonNode? Node<T>(T value) => JsonSerializer.SerializeToNode(value, SettingsJson.Options);
}
