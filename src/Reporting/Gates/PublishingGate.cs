using RiskPipeline.Model.Runs;
using RiskPipeline.Reporting.Changes;
using RiskPipeline.Storage;
using RiskPipeline.Storage.Results;

namespace RiskPipeline.Reporting.Gates;

/// <summary>
/// Compares a run of the network with the current list before it may replace it. An export that is missing or cut off
/// makes culverts look better, and would otherwise pass for good news.
/// </summary>
internal sealed class PublishingGate(RunPair runs) : IComparison
{
    private readonly SnapshotLosses values = new(runs);
    private readonly UnexplainedImprovements improvements = new(runs);
    private bool isAbandoned;

    public Run Earlier => runs.Current;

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

    public void Add(StoredCulvert? before, StoredCulvert? after)
    {
        values.Add(before?.Record, after?.Record);
        improvements.Add(before, after);
    }

    public void Abandon() => isAbandoned = true;

    /// <summary>A sentence for each limit that the run breaks, or null where it breaks none.</summary>
    public string? Losses()
    {
        if (isAbandoned)
        {
            return $"The stored data of run {runs.Current.Id} is damaged, so this run cannot be compared with it.";
        }

        string?[] sentences =
        [
            RecordLosses.OfCulverts(runs),
            .. RecordLosses.OfSources(runs),
            RecordLosses.OfJoinedRecords(runs),
            .. values.Losses(),
            improvements.Loss(),
        ];
        var losses = string.Join(' ', sentences.OfType<string>());
        return losses.Length == 0 ? null : losses;
    }

    private static HashSet<string> HashesOf(RunInputs inputs) => [.. inputs.Sources.Select(source => source.Sha256)];
}
