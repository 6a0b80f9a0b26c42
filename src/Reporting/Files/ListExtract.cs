using RiskPipeline.Reporting.Gis;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Summaries;
using RiskPipeline.Storage;

namespace RiskPipeline.Reporting.Files;

/// <summary>Writes some rows of a complete run's list to one file. They keep their ranks in the whole list.</summary>
public sealed class ListExtract(Store store, PipelineSettings settings)
{
    /// <param name="ranks">In the order wanted.</param>
    /// <param name="format">A workbook or a GeoPackage.</param>
    public async Task WriteAsync(
        Run run,
        IReadOnlyList<int> ranks,
        Func<int, string> idAt,
        ReportFormat format,
        string path,
        CancellationToken cancellation
    )
    {
        using var ranked = store.Results.Rank(run, cancellation);
        var report = Report.Of(store, run, settings, ranked, Task.FromResult(RunSummary.Of(store, run.Id)));
        ListRow Row(int rank, Assessment culvert) => ListRow.Of(rank, culvert, report.Inputs, settings.Language);

        // One pass is far quicker than looking each up, but gives only the list's own order.
        var rows = ranks.SequenceEqual(ranks.Order())
            ? ranked.At(ranks.ToHashSet()).Select(found => Row(found.Rank, found.Culvert))
            : ranks.Chunk(1000).SelectMany(some => some.Zip(store.Results.At(run, some, idAt), Row));
        Action<Report, string> write =
            format == ReportFormat.Gpkg ? PriorityLayer.Write : new Workbook { PartCulverts = ranks.Count }.Write;
        var job = new ReportJob(SharesPass: false, part => write(part, path));
        await SharedPass.RunAsync(report with { Rows = rows }, [job], cancellation);
    }
}
