using System.Text.Json;
using System.Text.Json.Nodes;
using RiskPipeline.Reporting.Summaries;

namespace RiskPipeline.Reporting.Json;

/// <summary><c>run.json</c>, which is also what commands print for a run.</summary>
public static class RunJson
{
    public static JsonObject Of(Run run) => Node(new RunLine(run));

    public static JsonObject Of(Run run, RunInputs? inputs, RunSummary? summary) =>
        Node(new RunInFull(run, inputs, summary));

    public static string Indented(JsonNode json) => json.ToJsonString(IndentedOptions);

    private static JsonSerializerOptions IndentedOptions { get; } =
        new(SettingsJson.Options) { WriteIndented = true, NewLine = "\n" };

    private static JsonObject Node<T>(T value) =>
        JsonSerializer.SerializeToNode(value, SettingsJson.Options)!.AsObject();
}
