using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Summaries;
using RiskPipeline.Storage;
using RiskPipeline.Storage.Results;

namespace RiskPipeline.Reporting.Reports;

/// <summary>All that a writer may draw on.</summary>
/// <param name="Rows">In rank order, streamed. Each enumeration is a new pass, except in a job that shares one.</param>
internal sealed record Report(
    Store Store,
    Run Run,
    RunInputs Inputs,
    Language Language,
    ReportSettings Settings,
    IEnumerable<ListRow> Rows,
    Task<RunSummary> PendingSummary
) : IStoredRun
{
    /// <summary>Waits for the shared pass to end, so a job that shares it must read all its rows first.</summary>
    public RunSummary Summary => PendingSummary.GetAwaiter().GetResult();

    public RunTerrain? Terrain { get; private init; }

    public RunRoads? Roads { get; private init; }

    public static Report Of(
        Store store,
        Run run,
        PipelineSettings settings,
        RankedResults ranked,
        Task<RunSummary> summary
    )
    {
        var inputs = store.Runs.Inputs(run.Id) ?? throw new InvalidOperationException($"Run {run.Id} has no snapshot.");
        var language = settings.Language;
        var rows = ranked.All.Select((result, i) => ListRow.Of(i + 1, result.Culvert, inputs, language, result.Id));
        var urgent = rows.Where(row => row.Culvert.Verdict.Priority <= Priority.ActSoon);
        return new(store, run, inputs, language, settings.Report, rows, summary)
        {
            Terrain = RunTerrain.Open(store, run.Id),
            Roads = RunRoads.Open(store, run.Id, urgent.Select(row => row.Culvert.Site.Id)),
        };
    }

    /// <summary>The rows of the report's own culverts. A scoped run stores those of the whole network.</summary>
    public IEnumerable<T> InScope<T>(IEnumerable<T> rows, Func<T, string> idOf) =>
        Run.IsNetwork ? rows : rows.IntersectBy(Store.Snapshots.Read(Run.Id).Select(culvert => culvert.Id), idOf);
}

/// <summary>One piece of a report, written on a thread of its own.</summary>
/// <param name="SharesPass">Whether it reads the rows at most once, in step with the other such jobs.</param>
internal sealed record ReportJob(bool SharesPass, Action<Report> Run);
