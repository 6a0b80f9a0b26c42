using System.Text.Json.Serialization;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Model.Settings;

/// <summary>The whole settings file. It can hold secrets, so it is never stored or printed.</summary>
public sealed record PipelineSettings
{
    /// <summary>Its keys stand at the top of the file, beside those below.</summary>
    [JsonIgnore]
    public MethodSettings Method { get; init; } = new();

    /// <summary>An AMQP URL. Null is the in-memory bus.</summary>
    public string? Broker { get; init; }

    /// <summary>
    /// A PostgreSQL URL or connection string, or a SQLite file. Null is <c>riskpipeline.db</c> in <see cref="Out"/>.
    /// </summary>
    public string? Store { get; init; }

    /// <summary>
    /// The folder for reports. Null is <c>out</c>, except that a worker with a store of its own then writes none.
    /// </summary>
    public string? Out { get; init; }

    public IReadOnlyList<ReportFormat> Formats { get; init; } =
    [ReportFormat.Csv, ReportFormat.Html, ReportFormat.Xlsx, ReportFormat.Gpkg];

    /// <summary>Of the reports. <c>nb</c> is Norwegian.</summary>
    public Language Language { get; init; }

    public InputSettings Input { get; init; } = new();

    public IReadOnlyList<SourceSettings> Sources { get; init; } = [];

    public IReadOnlyList<GridSettings> Grids { get; init; } = [];

    public TerrainSettings Terrain { get; init; } = new();

    public RoadSettings Roads { get; init; } = new();

    public ScheduleSettings Schedule { get; init; } = new();

    public WorkerSettings Workers { get; init; } = new();

    public RetentionSettings Retention { get; init; } = new();

    public ReportSettings Report { get; init; } = new();

    public ServeSettings Serve { get; init; } = new();

    [JsonIgnore]
    public string OutFolder => Out ?? "out";

    [JsonIgnore]
    public string StoreAddress => Store ?? Path.Combine(OutFolder, "riskpipeline.db");

    /// <summary>What makes these settings unusable, one sentence each.</summary>
    public IEnumerable<string> Problems() =>
        [
            .. Method.Problems(),
            .. SettingChecks.OutOfRange(this),
            .. Input.Problems(),
            .. Sources.SelectMany(source => source.Problems()),
            .. Sources
                .CountBy(source => source.Name)
                .Where(named => named.Value > 1)
                .Select(named => $"source '{named.Key}' is defined twice"),
            .. GridSettings.Problems(Grids),
            .. Terrain.Problems(),
            .. Schedule.Problems(Sources),
            .. Workers.Problems(),
            .. Report.Problems(),
            .. Serve.Problems(),
        ];

    public override string ToString() => nameof(PipelineSettings);
}

public enum ReportFormat
{
    Csv,
    Html,
    Xlsx,
    Gpkg,
    Geojson,
}
