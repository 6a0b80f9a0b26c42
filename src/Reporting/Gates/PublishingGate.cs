using RiskPipeline.Model.Runs;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Storage;

namespace RiskPipeline.Reporting.Gates;

/// <summary>
/// Compares a run of the network with the current list before it may replace it. An export that is missing or cut off
/// makes culverts look better, and would otherwise pass for good news.
/// </summary>
internal sealed class PublishingGate
{
    private readonly RunPair runs;
    private List<string> lostCulvertsAndValues = [];
    private string? improvements;

    private PublishingGate(RunPair runs) => this.runs = runs;

    /// <summary>They must have run before <see cref="Losses"/> is asked.</summary>
    public IEnumerable<ReportJob> Jobs(CancellationToken cancellation) =>
        [
            new(SharesPass: false, _ => lostCulvertsAndValues = SnapshotLosses.Find(runs, cancellation)),
            new(SharesPass: true, report => improvements = UnexplainedImprovements.Find(runs, report.Rows)),
        ];

    /// <summary>Null where the run has no gate to pass.</summary>
    public static PublishingGate? For(Store store, Run run, RunInputs inputs)
    {
        if (!run.IsNetwork || run.IsAccepted || inputs.Gate is not { } limits || store.Runs.IsOutdated(run))
        {
            return null;
        }

        if (store.Runs.Current() is not { } current || store.Runs.Inputs(current.Id) is not { } earlier)
        {
            return null;
        }

        // With the same files, whatever differs comes from the settings or the program, and is meant.
        var hasSameFiles = inputs.Sources.Count > 0 && HashesOf(earlier).SetEquals(HashesOf(inputs));
        return hasSameFiles ? null : new PublishingGate(new RunPair(store, current, earlier, run, inputs, limits));
    }

    /// <summary>A sentence for each limit that the run breaks, or null where it breaks none.</summary>
    public string? Losses()
    {
        string?[] sentences =
        [
            RecordLosses.OfCulverts(runs),
            .. RecordLosses.OfSources(runs),
            RecordLosses.OfJoinedRecords(runs),
            .. lostCulvertsAndValues,
            improvements,
        ];
        var losses = string.Join(' ', sentences.OfType<string>());
        return losses.Length == 0 ? null : losses;
    }

    private static HashSet<string> HashesOf(RunInputs inputs) => [.. inputs.Sources.Select(source => source.Sha256)];
}
