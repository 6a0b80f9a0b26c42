using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Reporting.Files;
using RiskPipeline.Reporting.Gates;
using RiskPipeline.Reporting.Json;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Summaries;
using RiskPipeline.Storage;

namespace RiskPipeline.Reporting.Worker;

/// <summary>
/// Ranks an assessed run, stores its list and summary, and in the same pass writes its files if it is to.
/// </summary>
public sealed class ReportingStage(Store store, PipelineSettings settings, bool writesFiles)
{
    /// <summary>Whether the report folder was named by the command that started the run, and not by a worker.</summary>
    public bool ServesCommand { get; init; }

    /// <summary>Told where a report went because a file of the previous one is locked.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>True where this call ended the run: complete, or failed for what it has lost.</summary>
    public async Task<bool> CompleteAsync(long runId, CancellationToken cancellation)
    {
        if (store.Runs.Find(runId) is not { State: RunState.Ranking } run)
        {
            return false;
        }

        var (isComplete, losses) = await RankAsync(run, cancellation);
        if (losses is null)
        {
            return isComplete;
        }

        var failure =
            $"{losses} The current list stays. Mend the input and use 'riskpipeline runs retry {runId}', "
            + $"or 'riskpipeline runs accept {runId}' if the change is real.";
        return store.Runs.HoldBack(runId, losses, failure);
    }

    /// <summary>With losses that fail the run, nothing is written.</summary>
    private async Task<(bool IsComplete, string? Losses)> RankAsync(Run run, CancellationToken cancellation)
    {
        using var list = store.Lists.TryBegin(run.Id);
        if (list is null)
        {
            return (false, null);
        }

        var writer = new ReportWriter(store, settings) { Warn = Warn };
        var inputs = writer.InputsOf(run);
        var gate = PublishingGate.For(store, run, inputs);
        var summary = new TaskCompletionSource<RunSummary>();
        using var staged = writesFiles ? new StagedReport(settings.OutFolder) : null;
        ReportJob[] jobs =
        [
            new(SharesPass: true, report => Summarise(report, summary)),
            new(SharesPass: true, report => StoredList.Write(report, list)),
            .. gate?.Jobs(cancellation) ?? [],
            .. staged?.Jobs(inputs.Method.Depth, settings.Formats) ?? [],
        ];
        await writer.RunJobsAsync(run, inputs, summary.Task, jobs, cancellation);
        if (gate?.Losses() is { } losses)
        {
            if (run.Trigger != RunTrigger.Command)
            {
                return (false, losses);
            }

            // Whoever typed the command may only want its report.
            list.SetAside(losses);
            run = run with { IsNetwork = false, HeldBack = losses };
        }

        var found = await summary.Task;
        return (list.Commit(found.Pack(), Publish), null);

        void Publish(DateTimeOffset finishedAt)
        {
            if (staged is not null)
            {
                var json = RunJson.Of(run with { State = RunState.Complete, FinishedAt = finishedAt }, inputs, found);
                var folder = ServesCommand ? writer.FolderForCommand(run) : writer.FolderOf(run);
                writer.Publish(staged, run, folder, RunJson.Indented(json));
            }
        }
    }

    private static void Summarise(Report report, TaskCompletionSource<RunSummary> summary)
    {
        try
        {
            summary.SetResult(Summariser.Summarise(report));
        }
        finally
        {
            // Releases the jobs that wait for a summary that will never come.
            summary.TrySetCanceled();
        }
    }
}
