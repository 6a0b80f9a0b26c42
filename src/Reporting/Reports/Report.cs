using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Summaries;
using RiskPipeline.Storage;
using RiskPipeline.Storage.Results;

namespace RiskPipeline.Reporting.Reports;

/// <summary>All that a writer may draw on.</summary>
internal sealed record Report
{
    public required Store Store { get; init; }

    public required Run Run { get; init; }

    public required RunInputs Inputs { get; init; }

    public required Language Language { get; init; }

    public required ReportSettings Settings { get; init; }

    /// <summary>
    /// The list in rank order, streamed. Each enumeration is a new pass, except in a job that shares one.
    /// </summary>
    public required IEnumerable<ListRow> Rows { get; init; }

    public required Task<RunSummary> PendingSummary { private get; init; }

    /// <summary>Waits until the shared pass is over, so a job that shares it must have read all its rows before it asks.</summary>
    public RunSummary Summary => PendingSummary.GetAwaiter().GetResult();

    public static Report Of(
        Store store,
        Run run,
        PipelineSettings settings,
        RankedResults ranked,
        Task<RunSummary> summary
    )
    {
        var inputs = store.Runs.Inputs(run.Id) ?? throw new InvalidOperationException($"Run {run.Id} has no snapshot.");
        return new()
        {
            Store = store,
            Run = run,
            Inputs = inputs,
            Language = settings.Language,
            Settings = settings.Report,
            Rows = ranked.All.Select(
                (result, index) => ListRow.Of(index + 1, result.Culvert, inputs, settings.Language, result.Id)
            ),
            PendingSummary = summary,
        };
    }
}

/// <summary>One piece of a report, written on a thread of its own.</summary>
/// <param name="SharesPass">Whether it reads the rows at most once, in step with the other such jobs.</param>
internal sealed record ReportJob(bool SharesPass, Action<Report> Run);
