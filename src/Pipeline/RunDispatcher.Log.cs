using RiskPipeline.Model.Runs;

namespace RiskPipeline.Pipeline;

internal sealed partial class RunDispatcher
{
    [LoggerMessage(LogLevel.Information, "Run {RunId} started by request {RequestId}")]
    private partial void LogRequested(long runId, string requestId);

    [LoggerMessage(LogLevel.Information, "Request {RequestId} has been seen before and starts nothing")]
    private partial void LogRepeated(string requestId);

    [LoggerMessage(LogLevel.Warning, "Request {RequestId} waits for the store: {Cause}")]
    private partial void LogHeld(string requestId, string cause);

    [LoggerMessage(LogLevel.Warning, "Request {RequestId} rejected: {Reason}")]
    private partial void LogRejected(string? requestId, string reason);

    [LoggerMessage(LogLevel.Information, "Run {RunId} finished its {Stage} stage")]
    private partial void LogStageDone(long runId, string stage);

    [LoggerMessage(LogLevel.Warning, "Run {RunId} met an error in its {Stage} stage, batch {Batch}")]
    private partial void LogFailure(Exception error, long runId, string stage, string? batch);

    [LoggerMessage(LogLevel.Warning, "Run {RunId} lost the store in its {Stage} stage: {Cause}")]
    private partial void LogOutage(long runId, string stage, string cause);

    [LoggerMessage(LogLevel.Information, "Run {RunId} repeats the input of run {RepeatedRunId}, as of {InputReadAt:u}")]
    private partial void LogRepeatsInput(long runId, long repeatedRunId, DateTimeOffset? inputReadAt);

    [LoggerMessage("Run {RunId} is {State}. {Failure}")]
    private partial void LogOutcome(LogLevel level, long runId, RunState state, string failure);
}
