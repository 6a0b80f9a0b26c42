using System.Text.Json.Serialization;
using RiskPipeline.Contracts.Runs;

namespace RiskPipeline.Contracts.Messages;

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
}
