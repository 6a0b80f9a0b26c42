using System.Text.Json;
using RiskPipeline.Contracts.Runs;
using RiskPipeline.Contracts.Settings;
using RiskPipeline.Engineering.Measures;
using RiskPipeline.Engineering.Priorities;
using RiskPipeline.Engineering.Routes;
using RiskPipeline.Storage;

namespace RiskPipeline.Reporting.Summaries;

/// <summary>What one pass over a whole list finds. It is stored with the run as JSON, so a new member needs a default.</summary>
public sealed record RunSummary
{
    public IReadOnlyDictionary<Priority, long> Priorities { get; init; } = new Dictionary<Priority, long>();

    /// <summary>How many culverts miss each column, the commonest first.</summary>
    public IReadOnlyDictionary<string, long> Missing { get; init; } = new Dictionary<string, long>();

    public IReadOnlyDictionary<Severity, long> Findings { get; init; } = new Dictionary<Severity, long>();

    /// <summary>The ids of the first ten culverts.</summary>
    public IReadOnlyList<string> FirstIds { get; init; } = [];

    /// <summary>Empty at screening depth.</summary>
    public IReadOnlyList<RouteResult> Routes { get; init; } = [];

    public IReadOnlyList<BudgetPoint> BudgetCurve { get; init; } = [];

    /// <summary>Null until the run is complete.</summary>
    public static RunSummary? Load(Store store, long runId) =>
        store.Lists.SummaryJson(runId) is { } json ? JsonSerializer.Deserialize<RunSummary>(json, SettingsJson.Options) : null;

    public long Count(Priority priority) => Priorities.GetValueOrDefault(priority);

    internal string ToJson() => JsonSerializer.Serialize(this, SettingsJson.Options);
}
