using System.IO.Compression;
using System.Text.Json;
using RiskPipeline.Compute.Methods.Measures;
using RiskPipeline.Compute.Methods.Routes;
using RiskPipeline.Reporting.Changes;
using RiskPipeline.Storage;

namespace RiskPipeline.Reporting.Summaries;

/// <summary>
/// What one pass over a whole list finds. It is stored with the run as JSON, so a new member needs a default.
/// </summary>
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

    /// <summary>Culverts with no return period, or only an upper bound, whatever their priority.</summary>
    public long NotAssessed { get; init; }

    public long Bridges { get; init; }

    /// <summary>Culverts with a bridge inventory's codes, which have rows in <c>bridges.csv</c> too.</summary>
    public long CodedCulverts { get; init; }

    /// <summary>Culverts that pass by the default method and not by HDS-5.</summary>
    public long FailCrossCheck { get; init; }

    /// <summary>Today's expected closures a year, of the culverts with a loss. Null where none has one.</summary>
    public double? ClosuresPerYr { get; init; }

    /// <summary>The same for washouts.</summary>
    public double? WashoutsPerYr { get; init; }

    /// <summary>Of the actions at priorities 1 and 2, with any cleaning first. Null where none has a price.</summary>
    public double? UrgentCost { get; init; }

    /// <summary>The culverts of priorities 1 and 2 whose action has no price.</summary>
    public long UrgentUnpriced { get; init; }

    /// <summary>How many culverts have their flood from each method, the commonest first.</summary>
    public IReadOnlyDictionary<FloodMethod, long> FloodMethods { get; init; } = new Dictionary<FloodMethod, long>();

    /// <summary>In the order of the run's scenarios.</summary>
    public IReadOnlyList<ScenarioTotal> Scenarios { get; init; } = [];

    /// <summary>For how many culverts each column was assumed, the commonest first.</summary>
    public IReadOnlyDictionary<string, long> Assumed { get; init; } = new Dictionary<string, long>();

    /// <summary>The commonest kinds of finding, the gravest first.</summary>
    public IReadOnlyList<FindingGroup> FindingGroups { get; init; } = [];

    /// <summary>The cells that hold a culvert. Empty at screening depth.</summary>
    public IReadOnlyList<RiskCell> RiskMatrix { get; init; } = [];

    public MapGrid Map { get; init; } = new MapCounter().Grid();

    /// <summary>The routes of the highest-ranking culverts that have a chainage.</summary>
    public IReadOnlyList<RouteStrip> Strips { get; init; } = [];

    /// <summary>Null until a storm's work list has come back.</summary>
    public StormLesson? LastStorm { get; init; }

    /// <summary>Null where there was no earlier run to compare with.</summary>
    public RunChanges? Changes { get; init; }

    /// <summary>Null until the run is complete.</summary>
    public static RunSummary? Load(Store store, long runId)
    {
        using var json = store.Lists.Summary(runId) is { } packed
            ? new GZipStream(new MemoryStream(packed), CompressionMode.Decompress)
            : null;
        return json is null ? null : JsonSerializer.Deserialize<RunSummary>(json, SettingsJson.Options);
    }

    internal static RunSummary Of(Store store, long runId) =>
        Load(store, runId) ?? throw new InvalidOperationException($"Run {runId} is not complete.");

    public long Count(Priority priority) => Priorities.GetValueOrDefault(priority);

    /// <summary>Compressed as it is written, since a country's routes make megabytes of JSON.</summary>
    internal byte[] Pack()
    {
        using var packed = new MemoryStream();
        using (var json = new GZipStream(packed, new ZLibCompressionOptions { CompressionLevel = 3 }))
        {
            JsonSerializer.Serialize(json, this, SettingsJson.Options);
        }

        return packed.ToArray();
    }
}

/// <summary>The assessed culverts in one scenario.</summary>
/// <param name="Failing">Those whose flood return period is below the accepted one.</param>
/// <param name="AnnualLoss">Summed culvert by culvert. Null where none has a loss.</param>
public sealed record ScenarioTotal(string Name, long Failing, double? AnnualLoss);

/// <summary>The findings of one severity in one column, with the first of them.</summary>
public sealed record FindingGroup(Finding First, long Count);
