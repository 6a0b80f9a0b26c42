using RiskPipeline.Contracts.Runs;
using RiskPipeline.Contracts.Settings;
using RiskPipeline.Reporting.Json;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Summaries;
using RiskPipeline.Storage;

namespace RiskPipeline.Reporting.Files;

/// <summary>Writes a stored run's files, on any machine that reaches the store.</summary>
public sealed class ReportWriter(Store store, PipelineSettings settings)
{
    /// <summary>Writes a complete run's report to a folder, whole or not at all.</summary>
    public Task WriteAsync(Run run, string folder, CancellationToken cancellation) =>
        WriteAsync(run, Task.FromResult(run), folder, cancellation);

    /// <summary>
    /// The same for a run that is assessed, while a worker is still ranking it. Nothing appears unless it ends
    /// complete.
    /// </summary>
    public async Task WriteAsync(Run run, Task<Run> ended, string folder, CancellationToken cancellation)
    {
        var (inputs, summary) = (InputsOf(run), SummaryAsync());
        using var staged = new StagedReport(folder);
        await RunJobsAsync(run, inputs, summary, [.. staged.Jobs(inputs.Method.Depth, settings.Formats)], cancellation);
        staged.Publish(folder, RunJson.Indented(RunJson.Of(await ended, inputs, await summary)));

        async Task<RunSummary> SummaryAsync() =>
            RunSummary.Load(store, (await ended).Id)
            ?? throw new InvalidOperationException($"Run {run.Id} is not complete.");
    }

    /// <summary>
    /// Only the current list goes in the report folder itself. Any other run gets a folder within it.
    /// </summary>
    public string FolderOf(Run run) =>
        run.IsNetwork && !(store.Runs.Current()?.Id > run.Id)
            ? settings.OutFolder
            : Path.Combine(settings.OutFolder, "runs", $"{run.Id}");

    internal RunInputs InputsOf(Run run) =>
        store.Runs.Inputs(run.Id) ?? throw new InvalidOperationException($"Run {run.Id} has no snapshot.");

    internal async Task RunJobsAsync(
        Run run,
        RunInputs inputs,
        Task<RunSummary> summary,
        IReadOnlyList<ReportJob> jobs,
        CancellationToken cancellation
    )
    {
        using var ranked = store.Results.Rank(run.Id, cancellation);
        if (ranked.Count != run.Culverts)
        {
            throw new InvalidDataException($"Run {run.Id} has {run.Culverts} culverts but {ranked.Count} results.");
        }

        var report = new Report
        {
            Store = store,
            Run = run,
            Inputs = inputs,
            Language = settings.Language,
            Settings = settings.Report,
            Rows = ranked.Assessments.Select(
                (culvert, index) => new ListRow(index + 1, culvert, inputs.Method, settings.Language)
            ),
            PendingSummary = summary,
        };
        await SharedPass.RunAsync(report, jobs, cancellation);
    }
}
