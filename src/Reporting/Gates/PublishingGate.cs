using RiskPipeline.Reporting.Changes;
using RiskPipeline.Storage;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Reporting.Gates;

/// <summary>
/// Judges a run of the network by its culverts before it may replace the current list. A lost or stale export makes
/// culverts look better, and would pass for good news. A list of a week ago shows the small losses that add up.
/// </summary>
internal sealed class PublishingGate(IReadOnlyList<Baseline> baselines, bool losesDepth)
{
    private static readonly TimeSpan Week = TimeSpan.FromDays(7);

    /// <summary>The current list first.</summary>
    public IReadOnlyList<Baseline> Baselines => baselines;

    /// <summary>Null where the run has no gate to pass.</summary>
    public static PublishingGate? For(Store store, Run run, RunInputs inputs)
    {
        if (!run.IsNetwork || run.IsAccepted || inputs.Gate is not { } limits || store.Runs.IsOutdated(run))
        {
            return null;
        }

        if (store.Runs.Current() is not { } current || store.Runs.Inputs(current.Id) is not { } then)
        {
            return null;
        }

        var latest = new RunPair(store, current, then, run.Id, inputs, limits);
        RunPair[] pairs = [latest, OldestOfWeek(latest, DateOf(run.RequestedAt - Week))];
        return new PublishingGate(
            [
                .. pairs
                    .DistinctBy(pair => pair.Earlier.Id)
                    .Select(pair => new Baseline(pair, isCurrent: pair.Earlier.Id == current.Id)),
            ],
            losesDepth: then.Method.Depth == Depth.Full && inputs.Method.Depth == Depth.Screening
        );
    }

    /// <summary>Why the run is held back, or null where it is not.</summary>
    public Phrase? Objections()
    {
        var id = baselines[0].Earlier.Id;
        if (losesDepth)
        {
            return Say(
                $"This run is a screening, and the list of run {id} is a full one.",
                $"Denne kjøringen er en grovanalyse, og listen fra kjøring {id} er fullstendig."
            );
        }

        if (baselines[0].IsDamaged)
        {
            return Say(
                $"The stored data of run {id} is damaged, so this run cannot be compared with it.",
                $"De lagrede dataene fra kjøring {id} er skadet, så denne kjøringen kan ikke sammenlignes med den."
            );
        }

        return baselines.Select(baseline => baseline.Objections()).FirstOrDefault(objections => objections is not null);
    }

    private static DateOnly DateOf(DateTimeOffset time) => DateOnly.FromDateTime(time.UtcDateTime);

    /// <summary>
    /// It goes no further back than a list that somebody chose: by accepting it, or with other limits, settings or
    /// another version. What such a list lost was meant.
    /// </summary>
    private static RunPair OldestOfWeek(RunPair pair, DateOnly firstDay)
    {
        var runs = pair.Store.Runs;
        while (!pair.Earlier.IsAccepted && pair.Then.Gate == pair.Limits)
        {
            if (runs.Current(pair.Earlier.Id) is not { } older || DateOf(older.RequestedAt) < firstDay)
            {
                break;
            }

            if (runs.Inputs(older.Id) is not { } then || !SettingChanges.AreAlike(then, pair.Then))
            {
                break;
            }

            pair = new RunPair(pair.Store, older, then, pair.RunId, pair.Now, pair.Limits);
        }

        return pair;
    }
}
