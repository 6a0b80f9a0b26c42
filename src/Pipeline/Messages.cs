using System.Text.Json.Serialization;
using RiskPipeline.Compute.Cascades;
using RiskPipeline.Compute.Roads.Stage;
using RiskPipeline.Compute.Terrain.Stage;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Terrain;

namespace RiskPipeline.Pipeline;

/// <summary>
/// Every message, with its queue and its consumer. No worker sends to the next: it writes to the store, and
/// <see cref="Stage"/> then asks for what the run lacks. Each queue carries one type of message, behind a fanout
/// exchange of the same name.
/// </summary>
internal static class Messages
{
    /// <summary>The public queue, for the ingest workers' <see cref="RunRequestedConsumer"/>.</summary>
    public const string Requests = "run-requests";

    /// <summary>The exchange of <see cref="RunEvent"/>. Subscribers bind queues of their own.</summary>
    public const string Events = "run-events";

    /// <summary>How many runs one process reads, or ranks, at a time in each lane.</summary>
    private const int RunsAtOnce = 2;

    /// <summary>The workers' own messages, in the order that a run passes them. A storm waits for no run.</summary>
    public static readonly IReadOnlyList<Route> Routes =
    [
        new Route<IngestRun>("ingest", Roles.Ingest, workers => workers.IngestAsync, RunsAtOnce, IsLong: true),
        new DerivationRoute(RoadStage.StageName, Roles.Compute, store => new RoadStage(store)),
        new DerivationRoute(TerrainSummary.StageName, Roles.Terrain, store => new TerrainStage(store)),
        new DerivationRoute(CascadeStage.StageName, Roles.Compute, store => new CascadeStage(store)),
        new Route<AssessBatch>("compute", Roles.Compute, workers => workers.AssessAsync, AtOnce: null),
        new Route<RankRun>("reporting", Roles.Reporting, workers => workers.RankAsync, RunsAtOnce, IsLong: true),
        new Route<AnswerStorm>("storms", Roles.Reporting, workers => workers.AnswerAsync, RunsAtOnce),
    ];

    public static IEnumerable<(string Queue, Route Route)> WorkQueues =>
        from route in Routes
        from lane in Enum.GetValues<Lane>()
        select (route.QueueIn(lane), route);

    public static IEnumerable<string> Queues => [Requests, .. WorkQueues.Select(work => work.Queue)];

    public static Route RouteOf(IWorkMessage message) => Routes.Single(route => route.Carries(message));
}

/// <summary>The body of a public request, unread, so that a malformed one can be answered.</summary>
internal sealed record RunRequested(byte[] Json);

/// <summary>
/// It only points into the store, so it can be lost or repeated without harm. It travels as plain JSON, and an earlier
/// release's may still be in its queue: a member's name must stay, and a type's name is free.
/// </summary>
internal interface IWorkMessage
{
    long RunId { get; }
}

/// <summary>Read the run's sources into its snapshot.</summary>
internal sealed record IngestRun(long RunId) : IWorkMessage;

/// <summary>Do one item of a stage between ingest and compute.</summary>
internal sealed record DeriveItem(long RunId, string Stage, string Key) : IWorkMessage;

/// <summary>Assess one batch of the run's culverts.</summary>
internal sealed record AssessBatch(long RunId, int Batch) : IWorkMessage;

/// <summary>Rank the run, whose every batch is assessed, publish its list, and then write its files.</summary>
internal sealed record RankRun(long RunId) : IWorkMessage;

/// <summary>Lay a stored storm over the run's list, and write its files.</summary>
internal sealed record AnswerStorm(long RunId, long StormId) : IWorkMessage;

/// <summary>The public outcome of a run or a request. It may be delivered more than once.</summary>
/// <param name="RunId">Null where the request was rejected.</param>
/// <param name="RequestId">Null for a nightly run.</param>
public sealed record RunEvent(string Type, string? RunId, string? RequestId, string? Reason, RecordCounts? Counts)
{
    public const string ReportReady = nameof(ReportReady);
    public const string RunFailed = nameof(RunFailed);
    public const string RunRejected = nameof(RunRejected);

    /// <summary>Given only where the run read nothing itself: the run whose input it repeats.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? RepeatsRunId { get; init; }

    /// <summary>Given with <see cref="RepeatsRunId"/>: when that input was read, or last found unchanged.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? InputReadAt { get; init; }

    /// <summary>Given only for a storm, whose <see cref="RunId"/> is the list that it was laid over.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? StormId { get; init; }
}
