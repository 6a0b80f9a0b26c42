namespace RiskPipeline.Storage.Runs;

/// <summary>One piece of a stage between ingest and compute. What a key means is the stage's own affair.</summary>
public sealed record WorkItem(long RunId, string Stage, string Key)
{
    public const string FirstKey = "start";
}
