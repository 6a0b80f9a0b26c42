namespace RiskPipeline.Contracts.Messages;

// The workers' private messages. Each only points into the store, so it can be lost or repeated without harm.

/// <summary>The body of a public request, unread, so that a malformed one can be answered.</summary>
public sealed record RunRequested(byte[] Json);

public sealed record IngestRun(long RunId);

/// <summary>One piece of a stage between ingest and compute. What a key means is the stage's own affair.</summary>
public sealed record WorkItem(long RunId, string Stage, string Key)
{
    public const string FirstKey = "start";
}

public sealed record AssessBatch(long RunId, int Batch);

public sealed record BatchAssessed(long RunId);

/// <summary>Small runs have queues of their own, so that they never wait behind a national one.</summary>
public enum Lane
{
    Bulk,
    Express,
}

/// <summary>The bus, as the stages see it.</summary>
public interface IMessenger
{
    Task SendAsync(IngestRun message, Lane lane, CancellationToken cancellation);

    Task SendAsync(AssessBatch message, Lane lane, CancellationToken cancellation);

    Task SendAsync(BatchAssessed message, Lane lane, CancellationToken cancellation);

    Task SendAsync(WorkItem message, Lane lane, CancellationToken cancellation);

    Task PublishAsync(RunEvent outcome, CancellationToken cancellation);
}
