using RiskPipeline.Reporting.Json;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Summaries;
using RiskPipeline.Storage;

namespace RiskPipeline.Reporting.Files;

/// <summary>Writes a stored run's files, on any machine that reaches the store.</summary>
public sealed class ReportWriter(Store store, PipelineSettings settings)
{
    /// <summary>Told where a run's report went because a file of the previous one is locked.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>Writes a complete run's report to a folder, whole or not at all.</summary>
    public Task WriteAsync(Run run, string folder, CancellationToken cancellation) =>
        WriteAsync(run, Task.FromResult(run), folder, cancellation);

    /// <summary>
    /// The same for the command that started the run, even while a worker is still ranking it. Nothing appears unless
    /// it ends complete. The folder is <see cref="FolderForCommand"/>, once it is known whether the run became the
    /// current list.
    /// </summary>
    public Task WriteForCommandAsync(Run run, Task<Run> ended, CancellationToken cancellation) =>
        WriteAsync(run, ended, folder: null, cancellation);

    /// <summary>
    /// Only the current list goes in the report folder itself. Any other run gets a folder within it.
    /// </summary>
    public string FolderOf(Run run) => WouldBeCurrent(run) ? settings.OutFolder : OwnFolderOf(run);

    /// <summary>
    /// For a report that was asked for: the report folder itself, unless the current list's files are there.
    /// </summary>
    public string FolderOnRequest(Run run)
    {
        var holdsCurrent = store.Runs.Current() is { } current && ReportFolder.Holds(settings.OutFolder, current);
        return holdsCurrent ? FolderOf(run) : settings.OutFolder;
    }

    /// <summary>
    /// A scoped or what-if run always has a folder of its own. A run that was held back goes where asked.
    /// </summary>
    public string FolderForCommand(Run run) =>
        run.IsNetwork || run.HeldBack is not null ? FolderOnRequest(run) : OwnFolderOf(run);

    /// <summary>Where the run's report lies, or null.</summary>
    public string? FolderHolding(Run run) =>
        Array.Find([settings.OutFolder, OwnFolderOf(run)], folder => ReportFolder.Holds(folder, run));

    /// <summary>
    /// Publishes a new run's report. A locked file sends it to the run's own folder, and never costs the run.
    /// </summary>
    internal void Publish(StagedReport staged, Run run, string folder, string runJson)
    {
        try
        {
            staged.Publish(folder, runJson);
        }
        catch (LockedFileException error) when (folder != OwnFolderOf(run))
        {
            staged.Publish(OwnFolderOf(run), runJson);
            Warn?.Invoke(
                $"{error.Message.TrimEnd('.')}. So {folder} still holds the earlier report, "
                    + $"and that of run {run.Id} is in {OwnFolderOf(run)}. "
                    + "Close the file, and 'riskpipeline report' puts it in place."
            );
        }
    }

    private bool WouldBeCurrent(Run run) => run.IsNetwork && !store.Runs.IsOutdated(run);

    private string OwnFolderOf(Run run) => Path.Combine(settings.OutFolder, "runs", $"{run.Id}");

    private async Task WriteAsync(Run run, Task<Run> ended, string? folder, CancellationToken cancellation)
    {
        var summary = SummaryAsync();
        using var staged = new StagedReport(folder ?? settings.OutFolder);
        using var ranked = store.Results.Rank(run, cancellation);
        var report = Report.Of(store, run, settings, ranked, summary);
        await SharedPass.RunAsync(report, staged.Jobs(report, settings.Formats), cancellation);
        var complete = await ended;
        if (complete.HeldBack != run.HeldBack)
        {
            // The page was written before the gate had answered.
            var page = staged.Jobs(report, settings.Formats.Intersect([ReportFormat.Html]));
            await SharedPass.RunAsync(report with { Run = complete }, page, cancellation);
        }

        var runJson = RunJson.Indented(RunJson.Of(complete, report.Inputs, await summary));
        if (folder is null)
        {
            Publish(staged, complete, FolderForCommand(complete), runJson);
        }
        else
        {
            staged.Publish(folder, runJson);
        }

        async Task<RunSummary> SummaryAsync() => RunSummary.Of(store, (await ended).Id);
    }
}
