using System.ComponentModel;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using RiskPipeline.Reporting.Changes;
using RiskPipeline.Reporting.Summaries;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Reporting.Json;

/// <summary>A run's line in the ledger. It holds nothing of the broker, the store or any token.</summary>
public class RunLine(Run run)
{
    public string RunId => run.Id.ToString(CultureInfo.InvariantCulture);

    public RunState State => run.State;

    public RunTrigger StartedBy => run.Trigger;

    [Description("False for a scoped or what-if run, which never becomes the current list")]
    public bool WholeNetwork => run.IsNetwork;

    public string? RequestId => run.RequestId;

    public string? RequestedBy => run.RequestedBy;

    public string? Reason => run.Reason;

    public string? Failure => run.Failure;

    [Description("The kind of worker that it waits for, where none is running")]
    public string? MissingWorker => run.MissingWorker;

    [Description("Why it did not become the current list by itself")]
    public string? HeldBack => run.HeldBack;

    [Description("Whether an operator published it all the same")]
    public bool Accepted => run.IsAccepted;

    [Description("The run whose input it repeats")]
    public string? RepeatsRunId => run.RepeatsRunId?.ToString(CultureInfo.InvariantCulture);

    public long Culverts => run.Culverts;

    public long CulvertsAssessed => run.CulvertsAssessed;

    public RunTimings Timings => new(run);
}

public sealed class RunTimings(Run run)
{
    public DateTimeOffset RequestedAt => run.RequestedAt;

    public DateTimeOffset? InputReadAt => run.InputReadAt;

    public DateTimeOffset? FinishedAt => run.FinishedAt;

    public double? IngestS => (run.IngestedAt - run.RequestedAt)?.TotalSeconds;

    public double? ComputeS => (run.AssessedAt - run.IngestedAt)?.TotalSeconds;

    public double? ReportingS => (run.FinishedAt - run.AssessedAt)?.TotalSeconds;

    public double? TotalS => (run.FinishedAt - run.RequestedAt)?.TotalSeconds;
}

/// <summary>A run with what it was made from and what it found, as far as it has come.</summary>
public sealed class RunInFull(Run run, RunInputs? inputs, RunSummary? summary) : RunLine(run)
{
    private const JsonIgnoreCondition UntilKnown = JsonIgnoreCondition.WhenWritingNull;

    [JsonPropertyOrder(1), JsonIgnore(Condition = UntilKnown)]
    public Dictionary<string, long>? Priorities =>
        summary is null ? null : Enum.GetValues<Priority>().ToDictionary(Words.Of, summary.Count);

    [JsonPropertyOrder(1), JsonIgnore(Condition = UntilKnown), Description("How many culverts miss each column")]
    public IReadOnlyDictionary<string, long>? Missing => summary?.Missing;

    [JsonPropertyOrder(1), JsonIgnore(Condition = UntilKnown)]
    public IReadOnlyDictionary<Severity, long>? Findings => summary?.Findings;

    [JsonPropertyOrder(1)]
    public FieldWork? FieldWork => summary?.Changes?.Work;

    [JsonPropertyOrder(1), JsonIgnore(Condition = UntilKnown)]
    public RecordCounts? Counts => inputs?.Counts;

    [JsonPropertyOrder(1), JsonIgnore(Condition = UntilKnown)]
    public Dictionary<string, string>? Versions =>
        inputs is null
            ? null
            : new() { ["riskpipeline"] = inputs.Version, ["dotnet"] = Environment.Version.ToString() };

    [JsonPropertyOrder(1), JsonIgnore(Condition = UntilKnown)]
    public IReadOnlyList<SourceFile>? Sources => inputs?.Sources;

    [JsonPropertyOrder(1), JsonIgnore(Condition = UntilKnown), Description("By the keys of the settings file")]
    public JsonObject? Settings => inputs is null ? null : SettingsOf(inputs);

    private static JsonObject SettingsOf(RunInputs inputs)
    {
        var settings = JsonSerializer.SerializeToNode(inputs.Method, SettingsJson.Options)!.AsObject();
        settings["input"] = JsonSerializer.SerializeToNode(inputs.Input, SettingsJson.Options);
        settings["terrain"] = JsonSerializer.SerializeToNode(inputs.Terrain, SettingsJson.Options);
        return settings;
    }
}
