using System.CommandLine.Parsing;
using RiskPipeline.Host.Terminal;
using RiskPipeline.Pipeline;
using RiskPipeline.Reporting.Files;
using RiskPipeline.Storage;

namespace RiskPipeline.Host.Commands;

/// <summary>
/// Follows a run to its end for a command: shows its progress, sees that its files are written, and prints the outcome.
/// </summary>
internal sealed class RunWatch(PipelineNode pipeline, PipelineSettings settings, ParseResult parsed)
{
    private static readonly TimeSpan LongestPause = TimeSpan.FromMilliseconds(100);

    /// <summary>With a broker the workers store the list, and files are written here only on request.</summary>
    public bool WritesFiles { get; init; } = true;

    /// <summary>Says which report files are open, while there is still time to close them.</summary>
    public static void NameLockedFiles(PipelineSettings settings)
    {
        foreach (var path in ReportFolder.LockedFiles(settings.OutFolder))
        {
            StandardError.Warn($"{path} is in use, perhaps in Excel. Close it, or the new report cannot replace it.");
        }
    }

    /// <summary>What a suggested command needs to find the same settings, store and report. No password is among it.</summary>
    public static string FlagsToRepeat(ParseResult parsed) =>
        string.Concat(
            from given in parsed.CommandResult.Children.OfType<OptionResult>()
            where given.Option.Name is "--config" or "--out" or "--formats" or "--language" or "--store"
            from value in given.Tokens.Select(token => token.Value)
            where given.Option.Name != "--store" || Store.IsFile(value)
            select value.Contains(' ') ? $" {given.Option.Name} \"{value}\"" : $" {given.Option.Name} {value}"
        );

    /// <param name="started">Whatever sets the run going.</param>
    /// <param name="cancelsOnStop">Whether stopping this command cancels the run.</param>
    /// <returns>The exit code.</returns>
    public async Task<int> FollowAsync(long runId, Task started, bool cancelsOnStop, CancellationToken cancellation)
    {
        var writer = new ReportWriter(pipeline.Store, settings) { Warn = StandardError.Warn };
        var writesHere = settings.Broker is not null && WritesFiles;
        Run run;
        var isWritten = false;
        try
        {
            using var progress = new ProgressLine();
            run = await WaitAsync(
                runId,
                started,
                found => writesHere && (found.State == RunState.Ranking || found.IsFinished),
                progress,
                cancellation
            );
            if (!run.IsFinished)
            {
                // The files are written while the worker ranks. If that fails, as in an outage, they are written again
                // below.
                var ended = WaitAsync(runId, started, found => found.IsFinished, progress, cancellation);
                var writing = writer.WriteForCommandAsync(run, ended, cancellation);
                await writing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                run = await ended;
                isWritten = writing.IsCompletedSuccessfully;
            }
        }
        catch (Exception error) when (cancelsOnStop)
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
            await Console.Error.WriteLineAsync(
                TextTable.Safe(
                    run.FailedOnInput
                        ? $"error: {RunPrinter.FailureOf(run, FlagsToRepeat(parsed))}"
                        : $"error: run {run.Id} did not finish. {run.Failure}"
                )
            );
            return run is { FailedOnInput: true, Trigger: RunTrigger.Command } ? ExitCode.Unusable : ExitCode.Failed;
        }

        if (writesHere && !isWritten)
        {
            await writer.WriteForCommandAsync(run, Task.FromResult(run), cancellation);
        }

        RunPrinter.Print(
            pipeline.Store,
            run,
            writesHere || settings.Broker is null ? writer.FolderHolding(run) : null,
            settings.Language,
            parsed.GetValue<bool>("--json"),
            flags: FlagsToRepeat(parsed)
        );
        return ExitCode.Done;
    }

    /// <summary>Returns once the run has come far enough, or is settled.</summary>
    private async Task<Run> WaitAsync(
        long runId,
        Task started,
        Func<Run, bool> isFarEnough,
        ProgressLine progress,
        CancellationToken cancellation
    )
    {
        for (
            var pause = TimeSpan.FromMilliseconds(5);
            ;
            pause = 1.1 * pause < LongestPause ? 1.1 * pause : LongestPause
        )
        {
            await Task.Delay(pause, cancellation);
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
