using RiskPipeline.Reporting.Changes;
using RiskPipeline.Reporting.Files;
using RiskPipeline.Reporting.Gates;
using RiskPipeline.Reporting.Json;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Summaries;
using RiskPipeline.Storage;
using RiskPipeline.Storage.Lists;
using RiskPipeline.Storage.Results;

namespace RiskPipeline.Reporting.Worker;

/// <summary>
/// Ranks an assessed run, and publishes its list and its page. The large files follow, while the store is free, and
/// the run's outcome waits for them.
/// </summary>
public sealed class ReportingStage(Store store, PipelineSettings settings, bool writesFiles)
{
    /// <summary>Whether the report folder was named by the command that started the run, and not by a worker.</summary>
    public bool ServesCommand { get; init; }

    /// <summary>Told where a report went because a file of the previous one is locked.</summary>
    public Action<string>? Warn { get; init; }

    private ReportWriter Writer => new(store, settings) { Warn = Warn };

    private ReportFormat[] LargeFormats => writesFiles ? [.. settings.Formats.Except([ReportFormat.Html])] : [];

    /// <param name="flags">Added to the commands that it suggests.</param>
    public static string HeldBackFailure(long runId, string reasons, string flags = "") =>
        $"{reasons} The current list stays. Mend the input and use 'riskpipeline runs retry {runId}{flags}', "
        + $"or 'riskpipeline runs accept {runId}{flags}' if the change is real.";

    /// <summary>True where this call settled the run: complete with its files, or failed for its losses.</summary>
    public async Task<bool> CompleteAsync(long runId, CancellationToken cancellation) =>
        store.Runs.Find(runId) switch
        {
            { State: RunState.Ranking } run => await RankAsync(run, cancellation),
            { AreFilesDue: true } run when writesFiles => await ResumeFilesAsync(run, cancellation),
            _ => false,
        };

    /// <summary>A job whose result other jobs may wait for. They are released if it never comes.</summary>
    private static ReportJob JobFor<T>(TaskCompletionSource<T> result, bool sharesPass, Func<Report, T> find) =>
        new(sharesPass, report =>
        {
            try
            {
                result.SetResult(find(report));
            }
            finally
            {
                result.TrySetCanceled();
            }
        });

    private async Task<bool> RankAsync(Run run, CancellationToken cancellation)
    {
        using var list = store.Lists.TryBegin(run.Id);
        if (list is null)
        {
            return false;
        }

        if (!run.IsKeyed)
        {
            store.Runs.Inputs(run.Id)?.RequireThisBuild();
        }

        using var staged = writesFiles ? new StagedReport(settings.OutFolder) : null;
        using var ranked = store.Results.Rank(run, cancellation);
        var (report, results, losses) = await ExamineAsync(run, ranked, staged, cancellation);
        if (losses is { } reasons)
        {
            if (run.Trigger != RunTrigger.Command)
            {
                return store.Runs.HoldBack(run.Id, reasons, HeldBackFailure(run.Id, reasons.English));
            }

            // Whoever typed the command may only want its report. Its page was written before the gate had answered.
            run = run with { IsNetwork = false, HeldBack = reasons.English, HeldBackNorwegian = reasons.Norwegian };
            report = report with { Run = run };
            await SharedPass.RunAsync(report, PageJobs(report, staged), cancellation);
            list.SetAside(reasons);
        }

        if (PublishList(report, list, results, staged) is not { } complete)
        {
            return false;
        }

        list.Dispose();
        if (staged is null || !complete.AreFilesDue)
        {
            return true;
        }

        using var claim = store.Lists.TryBeginFiles(run.Id);
        return claim is not null
            && await WriteFilesAsync(report with { Run = complete }, claim, staged, LargeFormats, cancellation);
    }

    /// <summary>One pass for the list's summary and page, beside one comparison for changes and gate.</summary>
    private async Task<(Report Report, List<long> Results, Phrase? Losses)> ExamineAsync(
        Run run,
        RankedResults ranked,
        StagedReport? staged,
        CancellationToken cancellation
    )
    {
        var totals = new TaskCompletionSource<RunSummary>();
        var changes = new TaskCompletionSource<RunChanges?>();
        var report = Report.Of(store, run, settings, ranked, SummaryAsync());
        var comparison = RunComparison.For(store, run, report.Inputs);
        var gate = PublishingGate.For(store, run, report.Inputs);
        List<long> results = new((int)run.Culverts);
        ReportJob[] jobs =
        [
            JobFor(totals, sharesPass: true, fed => Summariser.Summarise(fed, row => results.Add(row.ResultId))),
            JobFor(changes, sharesPass: false, _ =>
            {
                Differences.Show(store, run, [comparison, .. gate?.Baselines ?? []], cancellation);
                return comparison?.Changes();
            }),
            .. PageJobs(report, staged),
        ];
        await SharedPass.RunAsync(report, jobs, cancellation);
        return (report, results, gate?.Objections());

        async Task<RunSummary> SummaryAsync() => (await totals.Task) with { Changes = await changes.Task };
    }

    private ReportJob[] PageJobs(Report report, StagedReport? staged) =>
        staged?.Jobs(report, settings.Formats.Except(LargeFormats)) ?? [];

    /// <summary>The run as it then stands. Null where it was cancelled meanwhile.</summary>
    private Run? PublishList(Report report, ListWriter list, List<long> results, StagedReport? staged)
    {
        var summary = report.Summary.Pack();
        var run = report.Run with { State = RunState.Complete, AreFilesDue = LargeFormats.Length > 0 };
        var isComplete = list.Commit(results, summary, run.AreFilesDue, finishedAt =>
        {
            run = run with { FinishedAt = finishedAt };
            if (run.AreFilesDue)
            {
                staged?.PublishPage(FolderOf(run));
            }
            else if (staged is not null)
            {
                Publish(report with { Run = run }, staged);
            }
        });
        return isComplete ? run : null;
    }

    /// <summary>After a worker that died, or failed, between the list and the files.</summary>
    private async Task<bool> ResumeFilesAsync(Run run, CancellationToken cancellation)
    {
        using var claim = store.Lists.TryBeginFiles(run.Id);
        if (claim is null)
        {
            return false;
        }

        using var staged = new StagedReport(settings.OutFolder);
        using var ranked = store.Results.Rank(run, cancellation);
        var report = Report.Of(store, run, settings, ranked, Task.FromResult(RunSummary.Of(store, run.Id)));
        return await WriteFilesAsync(report, claim, staged, settings.Formats, cancellation);
    }

    private async Task<bool> WriteFilesAsync(
        Report report,
        FilesClaim claim,
        StagedReport staged,
        IEnumerable<ReportFormat> formats,
        CancellationToken cancellation
    )
    {
        await SharedPass.RunAsync(report, staged.Jobs(report, formats), cancellation);
        return claim.Commit(() => Publish(report, staged));
    }

    private string FolderOf(Run run) => ServesCommand ? Writer.FolderForCommand(run) : Writer.FolderOf(run);

    private void Publish(Report report, StagedReport staged)
    {
        var json = RunJson.Of(report.Run, report.Inputs, report.Summary);
        Writer.Publish(staged, report.Run, FolderOf(report.Run), RunJson.Indented(json));
    }
}
