using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Embankments;
using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Reporting.Bridges;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Reporting.Json;

/// <summary>A culvert's curves, checks and measures, as JSON gives them beneath its row.</summary>
public sealed class CulvertDetails(CulvertProfile profile, MethodSettings method, Language language)
{
    public IEnumerable<JsonObject> Scenarios =>
        method.AllScenarios().Select((scenario, index) => RowJson.With([], profile.Assessment, index, scenario.Name));

    public IEnumerable<BlockageStep> BlockageCurve => profile.BlockageCurves.SelectMany(curve => curve);

    public IEnumerable<BlockageStep> DecidingBlockageCurve => BlockageCurve;

    public IEnumerable<DownstreamStep> DownstreamFlood => profile.DownstreamFlood;

    public IReadOnlyList<PerformancePoint> PerformanceCurve => profile.Performance;

    public FaultEvent? FaultTree => profile.FaultTree is { } tree ? Of(tree) : null;

    public Dictionary<string, double> UncertaintySharesPct =>
        (Full?.Reliability?.Shares ?? []).ToDictionary(
            share => Words.Of(share.Source),
            share => Math.Round(share.SharePct, 4)
        );

    public Dictionary<string, double> MechanismImportancePct =>
        (Full?.Failure?.Importance ?? []).ToDictionary(
            share => CoreColumns.ExposedTo.Spell((int)share.Mechanism),
            share => Math.Round(share.SharePct, 4)
        );

    public IEnumerable<CheckInWords> Checks =>
        Full is null ? [] : CheckCatalogue.Explain(profile.Record, profile.Assessment).Select(Of);

    public Measure[] Measures => Full?.Measures ?? [];

    public Dictionary<string, double> LossParts => ByKey(profile.Loss?.Parts);

    public IReadOnlyList<ExceedancePoint> LossExceedance => profile.Loss?.Exceedance ?? [];

    public Dictionary<string, double> Elasticities => ByKey(profile.Loss?.Elasticities);

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IEnumerable<JsonObject>? Bridge => profile.Assessment.Bridge is null ? null : BridgeRows;

    public string Currency => method.Economy.Currency;

    public string LossOfLife { get; } = "not assessed";

    private FullResult? Full => profile.Assessment.Full;

    /// <summary>Of <c>bridges.csv</c>, without the columns that name the crossing.</summary>
    private IEnumerable<JsonObject> BridgeRows =>
        from row in BridgeRow.Of(profile.Assessment, method)
        select RowJson.Of(BridgeTable.Columns.SkipWhile(column => column.Name != "scenario"), row);

    private static Dictionary<string, double> ByKey(IReadOnlyList<NamedFigure>? figures) =>
        (figures ?? []).ToDictionary(figure => figure.Key, figure => figure.Value);

    private static CheckInWords Of(CheckResult check) =>
        new(
            Words.Of(check.Kind),
            Words.Of(check.Verdict),
            check.Margin,
            check.Figures.ToDictionary(figure => figure.Key, figure => (double)figure.Value),
            Listings.Of(check.Missing),
            Listings.Of(check.Assumed)
        );

    private FaultEvent Of(FaultNode node) =>
        new(
            node.Name.In(language),
            node.Gate is { } gate ? Words.Of(gate) : null,
            node.NeedsAttention,
            [.. node.Causes.Select(Of)]
        );
}

public sealed record FaultEvent(string Name, string? Gate, bool NeedsAttention, FaultEvent[] Causes);

public sealed record CheckInWords(
    string Check,
    string Verdict,
    double? Margin,
    Dictionary<string, double> Figures,
    string Missing,
    string Assumed
);
