namespace RiskPipeline.Storage.Runs;

/// <summary>One piece of a run's work. What a key means is the stage's own affair.</summary>
public sealed record WorkItem(long RunId, string Stage, string Key)
{
    /// <summary>The key that a stage between ingest and compute begins with.</summary>
    public const string FirstKey = "start";

    /// <summary>The key of a stage that is done in one piece.</summary>
    public const string WholeStage = "";
}
