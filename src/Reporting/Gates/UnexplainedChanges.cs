using RiskPipeline.Reporting.Changes;
using RiskPipeline.Reporting.Summaries;
using RiskPipeline.Storage.Results;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Reporting.Gates;

/// <summary>The culverts whose place in the list, or on the map, has changed though nobody has been there.</summary>
internal sealed class UnexplainedChanges(RunPair runs)
{
    // Beyond any correction of a position, and any shift of datum.
    private const double FarM = 500;

    private readonly Explanations explanations = new(runs);

    // Each urgent priority is counted alone, or the many at 2 would hide the few at 1.
    private readonly Dictionary<Priority, Suspects> relieved = new()
    {
        [Priority.ActNow] = new(),
        [Priority.ActSoon] = new(),
    };

    private readonly Suspects relievedByOlderRecord = new();
    private readonly Suspects relievedOfFailure = new();
    private readonly Suspects urgent = new();
    private readonly Suspects reranked = new();
    private readonly Suspects unassessable = new();
    private readonly Suspects moved = new();

    public void Add(StoredCulvert before, StoredCulvert after)
    {
        var id = before.Record.Id;
        if (DistanceM(before.Result.Site, after.Result.Site) > FarM)
        {
            moved.Add(id);
        }

        if (HasFigures(before.Result) && !HasFigures(after.Result) && !HasNewFault(before.Record, after.Record))
        {
            unassessable.Add(id);
        }

        if (SuspectsFor(before, after) is not { } suspects || explanations.Explain(before, after))
        {
            return;
        }

        suspects.Add(id);
        var isRelieved = relieved.ContainsValue(suspects);
        if (isRelieved && FailuresIn(after.Record) < FailuresIn(before.Record))
        {
            relievedOfFailure.Add(id);
        }
        else if (isRelieved && Dates.AreOlder(before.Record, after.Record))
        {
            relievedByOlderRecord.Add(id);
        }
    }

    public void AddMissing(GoneCulverts.Trace culvert)
    {
        relieved.GetValueOrDefault(culvert.Priority)?.Add(culvert.Id);
        if (culvert.HasFailed)
        {
            relievedByOlderRecord.Add(culvert.Id);
        }
    }

    public List<Phrase> Objections()
    {
        var (limitPct, all) = (runs.Limits.MostImprovedPct, runs.Earlier.Culverts);
        var summary = RunSummary.Of(runs.Store, runs.Earlier.Id);
        (Suspects Culverts, long Of, Phrase What)[] rules =
        [
            (relieved[Priority.ActNow], summary.Count(Priority.ActNow), Relieved(1)),
            (relieved[Priority.ActSoon], summary.Count(Priority.ActSoon), Relieved(2)),
            (
                urgent,
                all,
                new("have become urgent with no new fault on record", "haster nå, uten noen ny registrert feil")
            ),
            (
                reranked,
                all,
                new("have another priority with no newer record", "har ny prioritet uten nyere registrering")
            ),
            (unassessable, all, new("can no longer be assessed", "kan ikke lenger vurderes")),
            (moved, all, Say($"have moved more than {FarM} m", $"er flyttet mer enn {FarM} m")),
        ];
        List<Phrase> objections =
        [
            .. from rule in rules
            where runs.IsTooMany(rule.Culverts.Count, Math.Max(rule.Of, rule.Culverts.Count), limitPct)
            select Say(
                $"{rule.Culverts.Count} of the {rule.Of} culverts {rule.What}: {rule.Culverts.Names}.",
                $"{rule.Culverts.Count} av {rule.Of} stikkrenner {rule.What}: {rule.Culverts.Names}."
            ),
        ];
        if (objections.Count > 0)
        {
            objections.Add(
                Say(
                    $"schedule.most_improved_pct allows {limitPct} %.",
                    $"schedule.most_improved_pct tillater {limitPct} %."
                )
            );
        }

        return objections.Count > 0 ? objections : [.. OfLostRecords()];
    }

    private static int FailuresIn(CulvertRecord record) =>
        Happening.In(record).Count(one => one.Event >= FloodEvent.Overtopped);

    private static Phrase Relieved(int priority) =>
        Say(
            $"at priority {priority} are gone or less urgent with no newer record",
            $"med prioritet {priority} er borte eller haster mindre, uten nyere registrering"
        );

    private static double? DistanceM(Site before, Site after) =>
        GoneCulverts.Trace.PositionOf(after) is { } now ? GoneCulverts.Trace.PositionOf(before)?.DistanceM(now) : null;

    private static bool HasFigures(Assessment culvert) => culvert.Core.Today.ReturnPeriodFloodYr is not null;

    private static bool HasNewFault(CulvertRecord before, CulvertRecord after) =>
        SentFor
            .Findings.Append(HistoryColumns.Event)
            .Any(column =>
                after.Find(column) is { Origin: not Origin.Invalid } entry
                && entry.Number != before.Number(column)
                && SentFor.IsFault(entry)
            ) || Happening.In(after).Except(Happening.In(before)).Any(happening => happening.Event > FloodEvent.None);

    /// <summary>No network is so large that these are ordinary.</summary>
    private IEnumerable<Phrase> OfLostRecords()
    {
        var limitPct = runs.Limits.MostImprovedPct;
        if (relievedOfFailure.Count > 0 && limitPct < 100)
        {
            yield return Say(
                $"An overtopping or washout is no longer on record for {relievedOfFailure.Names}.",
                $"En overtopping eller utvasking er ikke lenger registrert for {relievedOfFailure.Names}."
            );
        }

        if (runs.IsTooMany(relievedByOlderRecord.Count, relievedByOlderRecord.Count, limitPct))
        {
            yield return Say(
                $"The records that made {relievedByOlderRecord.Names} urgent are gone.",
                $"Registreringene som gjorde at {relievedByOlderRecord.Names} hastet, er borte."
            );
        }
    }

    /// <summary>Null where its priority stands, or its record explains it. An override explains itself.</summary>
    private Suspects? SuspectsFor(StoredCulvert before, StoredCulvert after)
    {
        var (was, now) = (before.Result.Computed.Priority, after.Result.Computed.Priority);
        if (now == was || (now < was && HasNewFault(before.Record, after.Record)))
        {
            return null;
        }

        var hasNewerRecord = Dates.AreNewer(before.Record, after.Record);
        if (now > was && Visits.IsUrgent(was))
        {
            return hasNewerRecord ? null : relieved[was];
        }

        // Its first figures may put it anywhere.
        if (!HasFigures(before.Result))
        {
            return null;
        }

        if (Visits.IsUrgent(now))
        {
            return urgent;
        }

        return hasNewerRecord || LostValues.HasGained(before.Record, after.Record) ? null : reranked;
    }
}
