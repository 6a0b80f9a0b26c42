using RiskPipeline.Host.Terminal;
using RiskPipeline.Pipeline;
using RiskPipeline.Reporting.Files;
using RiskPipeline.Storage;

namespace RiskPipeline.Host.Commands;

/// <summary>
/// Follows a run to its end for a command: shows its progress, sees that its files are written, and prints the outcome.
/// </summary>
/// <param name="started">Whatever sets the run going.</param>
internal sealed class RunWatch(Call call, PipelineNode pipeline, long runId, Task started)
{
    private const double LongestPauseMs = 100;

    private readonly PipelineSettings settings = call.Settings;

    /// <summary>
    /// Whether it is of this command's own files. Any other that a broker's workers do goes on if the command is
    /// stopped, and has its files written here only on request.
    /// </summary>
    public bool IsOwnRun { get; init; }

    public static Task<PipelineNode> StartPipelineAsync(Call call) =>
        PipelineNode.StartAsync(
            call.Settings,
            PipelineOptions.ForCommand(call.Settings, StandardError.Warn),
            call.Cancellation
        );

    /// <summary>Says which report files are open, while there is still time to close them.</summary>
    public static void NameLockedFiles(PipelineSettings settings)
    {
        foreach (var path in ReportFolder.LockedFiles(settings.OutFolder))
        {
            StandardError.Warn($"{path} is in use, perhaps in Excel. Close it, or the new report cannot replace it.");
        }
    }

    public async Task FollowAsync()
    {
        var cancellation = call.Cancellation;
        var writer = new ReportWriter(pipeline.Store, settings) { Warn = StandardError.Warn };
        var writesHere = settings.Broker is not null && (IsOwnRun || settings.Out is not null);
        Run run;
        var isWritten = false;
        try
        {
            using var progress = new ProgressLine();
            run = await WaitAsync(
                found => writesHere && (found.State == RunState.Ranking || found.IsFinished),
                progress
            );
            if (!run.IsFinished)
            {
                // The files are written while the worker ranks. If that fails, as in an outage, they are written again
                // below.
                var ended = WaitAsync(found => found.IsFinished, progress);
                var writing = writer.WriteForCommandAsync(run, ended, cancellation);
                await writing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                run = await ended;
                isWritten = writing.IsCompletedSuccessfully;
            }
        }
        catch (Exception error) when (IsOwnRun || settings.Broker is null)
        {
            // The stage at work must let go of the store before the run can be marked.
            await pipeline.StopWorkAsync();
            await started.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            var isStopped = cancellation.IsCancellationRequested;
            pipeline.Store.Runs.Stop(
                runId,
                isStopped ? RunState.Cancelled : RunState.Failed,
                isStopped ? "The command was stopped." : error.Message
            );
            throw;
        }

        // A trial must not prune a store that it has left as it was. Where workers do the run, they prune.
        var isPublished = run is { State: RunState.Complete, HeldBack: null };
        if (run.Trigger == RunTrigger.Command ? isPublished : settings.Broker is null)
        {
            pipeline.Store.Upkeep.Prune(settings.Retention, spared: run.Id);
        }

        if (run.State != RunState.Complete || (run.Failure is not null && !writesHere))
        {
            var cause = TextTable.Safe(
                run.FailedOnInput
                    ? RunPrinter.FailureOf(run, call.FlagsToRepeat)
                    : $"run {run.Id} did not finish. {run.Failure}"
            );
            throw run is { FailedOnInput: true, Trigger: RunTrigger.Command }
                ? new UnusableInputException(cause)
                : new InvalidOperationException(cause);
        }

        if (writesHere && !isWritten)
        {
            await writer.WriteForCommandAsync(run, Task.FromResult(run), cancellation);
        }

        call.Answer(pipeline.Store, run, writesHere || settings.Broker is null ? writer.FolderHolding(run) : null);
    }

    private async Task<Run> WaitAsync(Func<Run, bool> isFarEnough, ProgressLine progress)
    {
        for (var pauseMs = 5.0; ; pauseMs = Math.Min(1.1 * pauseMs, LongestPauseMs))
        {
            await Task.Delay(TimeSpan.FromMilliseconds(pauseMs), call.Cancellation);
            try
            {
                var run = pipeline.Store.Runs.Get(runId);
                if (run.IsSettled || isFarEnough(run))
                {
                    return run;
                }

                // Once the snapshot is stored, the workers' sweep makes up for a failed send.
                if (started.IsFaulted && (run.IngestedAt is null || settings.Broker is null))
                {
                    await started;
                }

                if (pipeline.Dropped is { } dropped)
                {
                    throw new IOException($"Run {runId} cannot go on: {dropped.Message}", dropped);
                }

                progress.Show(run);
            }
            catch (Exception error)
                when (Store.IsOutage(error) && settings.Broker is not null && error != started.Exception?.InnerException
                )
            {
                progress.Show("Waiting for the store");
            }
        }
    }
}
