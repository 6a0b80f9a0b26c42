using RiskPipeline.Model.Settings;

namespace RiskPipeline.Pipeline;

/// <summary>
/// Tells the store which workers this process runs, and logs the runs that wait for a kind that nobody runs.
/// </summary>
internal sealed partial class RollCall(PipelineNode node, Roles roles, WorkerSettings settings, ILogger logger)
{
    private readonly double intervalS = settings.TakeOverS / 6;
    private HashSet<(long RunId, string Kind)> logged = [];

    public Task RunAsync(CancellationToken cancellation) =>
        logger.RepeatAsync("roll call", intervalS, CallAsync, cancellation);

    /// <summary>A worker that has lost the broker gets no work, and so counts as missing.</summary>
    public void Answer() =>
        node.Store.Upkeep.NotePresent(node.IsBusHealthy ? roles.Kinds() : [], TimeSpan.FromSeconds(4 * intervalS));

    private Task CallAsync(CancellationToken cancellation)
    {
        Answer();
        HashSet<(long, string)> waiting =
        [
            .. from run in node.Store.Runs.Unsettled()
            where run.MissingWorker is not null
            select (run.Id, run.MissingWorker),
        ];
        foreach (var (runId, kind) in waiting.Except(logged))
        {
            LogMissing(runId, RoleWords.Missing(kind));
        }

        logged = waiting;
        return Task.CompletedTask;
    }

    [LoggerMessage(LogLevel.Warning, "Run {RunId} waits. {Advice}")]
    private partial void LogMissing(long runId, string advice);
}
