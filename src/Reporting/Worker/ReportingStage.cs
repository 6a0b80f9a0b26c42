using RiskPipeline.Contracts.Runs;
using RiskPipeline.Contracts.Settings;
using RiskPipeline.Reporting.Files;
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
    private readonly ReportWriter writer = new(store, settings);

    /// <summary>True where this call completed the run.</summary>
    public async Task<bool> CompleteAsync(long runId, CancellationToken cancellation)
    {
        if (store.Runs.Find(runId) is not { State: RunState.Ranking } run)
        {
            return false;
        }

        using var list = store.Lists.TryBegin(runId);
        if (list is null)
        {
            return false;
        }

        var inputs = writer.InputsOf(run);
        var summary = new TaskCompletionSource<RunSummary>();
        using var staged = writesFiles ? new StagedReport(settings.OutFolder) : null;
        ReportJob[] jobs =
        [
            new(SharesPass: true, report => Summarise(report, summary)),
            new(SharesPass: true, report => StoredList.Write(report, list)),
            .. staged?.Jobs(inputs.Method.Depth, settings.Formats) ?? [],
        ];
        await writer.RunJobsAsync(run, inputs, summary.Task, jobs, cancellation);
        var found = await summary.Task;
        return list.Commit(found.Pack(), finishedAt =>
            staged?.Publish(
                writer.FolderOf(run),
                RunJson.Indented(
                    RunJson.Of(run with { State = RunState.Complete, FinishedAt = finishedAt }, inputs, found)
                )
            )
        );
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
