using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Reporting.Gis;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Summaries;
using RiskPipeline.Reporting.Workbooks;
using RiskPipeline.Storage;

namespace RiskPipeline.Reporting.Files;

/// <summary>Writes some rows of a complete run's list to one file. They keep their ranks in the whole list.</summary>
public sealed class ListExtract(Store store, PipelineSettings settings)
{
    /// <param name="format">A workbook or a GeoPackage.</param>
    public async Task WriteAsync(
        Run run,
        IReadOnlySet<int> ranks,
        ReportFormat format,
        string path,
        CancellationToken cancellation
    )
    {
        var inputs = store.Runs.Inputs(run.Id) ?? throw new InvalidOperationException($"Run {run.Id} has no snapshot.");
        var summary = RunSummary.Load(store, run.Id)
            ?? throw new InvalidOperationException($"Run {run.Id} is not complete.");
        using var ranked = store.Results.Rank(run.Id, cancellation);
        var report = new Report
        {
            Store = store,
            Run = run,
            Inputs = inputs,
            Language = settings.Language,
            Settings = settings.Report,
            Rows = ranked.At(ranks).Select(row => new ListRow(row.Rank, row.Culvert, inputs.Method, settings.Language)),
            PendingSummary = Task.FromResult(summary),
        };
        Action<Report> write = format switch
        {
            ReportFormat.Xlsx => part => Workbook.WritePart(part, path),
            ReportFormat.Gpkg => part => GeoPackageFile.Write(part, path),
            _ => throw new ArgumentOutOfRangeException(
                nameof(format),
                format,
                "An extract is a workbook or a GeoPackage."
            ),
        };
        await SharedPass.RunAsync(report, [new ReportJob(SharesPass: false, write)], cancellation);
    }
}
