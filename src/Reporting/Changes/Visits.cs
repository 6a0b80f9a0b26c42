using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Storage;

namespace RiskPipeline.Reporting.Changes;

/// <summary>Finds what was done in the field between two runs, and what it did to the risk.</summary>
internal static class Visits
{
    public const int MostOfAKind = 12;

    private const int LookedUpAtOnce = 2000;

    /// <summary>Null where the later record has no newer work or inspection than the earlier.</summary>
    public static VisitKind? Between(CulvertRecord before, CulvertRecord after)
    {
        var work = after.Choice<WorkKind>(WorkColumns.WorkDone);
        var isOtherWork =
            work != before.Choice<WorkKind>(WorkColumns.WorkDone)
            && DayOf(after, WorkColumns.WorkDate) == DayOf(before, WorkColumns.WorkDate);
        if (work is not null && after.Has(WorkColumns.WorkDate) && (IsNewer(WorkColumns.WorkDate) || isOtherWork))
        {
            return work switch
            {
                WorkKind.Cleaned => VisitKind.Cleaned,
                WorkKind.Repaired => VisitKind.Repaired,
                _ => VisitKind.Replaced,
            };
        }

        return IsNewer(CoreColumns.Inspected) ? VisitKind.Inspected : null;

        bool IsNewer(Column date) => DayOf(after, date) > DayOf(before, date);
    }

    /// <summary>Null where nobody has been anywhere.</summary>
    /// <param name="pairs">The records of the culverts that both runs have, in id order.</param>
    /// <param name="reassessor">Given where the earlier results came from other settings or another program.</param>
    public static FieldWork? Summarise(
        Store store,
        long previousRunId,
        long runId,
        IEnumerable<(CulvertRecord Before, CulvertRecord After)> pairs,
        Assessor? reassessor
    )
    {
        var visited =
            from pair in pairs
            let kind = Between(pair.Before, pair.After)
            where kind is not null
            select (Record: pair.Before, Kind: kind.Value);
        List<Visit> visits = [];
        foreach (var some in visited.Chunk(LookedUpAtOnce))
        {
            var ids = Array.ConvertAll(some, culvert => culvert.Record.Id);
            var before = reassessor is null
                ? store.Results.Find(previousRunId, ids)
                : some.ToDictionary(culvert => culvert.Record.Id, culvert => Causes.Assess(culvert.Record, reassessor));
            var after = store.Results.Find(runId, ids);

            // Retention may have removed the earlier run meanwhile.
            visits.AddRange(
                from culvert in some
                where before.ContainsKey(culvert.Record.Id)
                select Describe(culvert.Kind, before[culvert.Record.Id], after[culvert.Record.Id])
            );
        }

        return visits.Count == 0 ? null : Total(visits);
    }

    public static bool IsUrgent(this Priority priority) => priority is Priority.ActNow or Priority.ActSoon;

    private static double DayOf(CulvertRecord record, Column date) => record.Number(date) ?? double.NegativeInfinity;

    private static Visit Describe(VisitKind kind, Assessment before, Assessment after) =>
        new(after.Site.Id, kind, before.Verdict.Priority, after.Verdict.Priority)
        {
            AnnualLossBefore = before.Full?.Loss?.ExpectedAnnualLoss,
            AnnualLossAfter = after.Full?.Loss?.ExpectedAnnualLoss,
        };

    private static double? LossRemoved(Visit visit) => visit.AnnualLossBefore - visit.AnnualLossAfter;

    private static FieldWork Total(List<Visit> visits)
    {
        var worked = visits.FindAll(visit => visit.Kind != VisitKind.Inspected);
        var removed = worked.Select(LossRemoved).OfType<double>().ToList();
        var byKind = visits.GroupBy(visit => visit.Kind).OrderBy(kind => kind.Key).ToList();
        return new FieldWork
        {
            Counts = byKind.ToDictionary(kind => kind.Key, kind => kind.LongCount()),
            AnnualLossRemoved = removed.Count == 0 ? null : removed.Sum(),
            NoLongerUrgent = worked.Count(visit =>
                visit.Before.IsUrgent() && !visit.After.IsUrgent() && visit.After != Priority.Survey
            ),
            Culverts =
            [
                .. byKind.SelectMany(kind =>
                    kind.OrderByDescending(visit => Math.Abs(LossRemoved(visit) ?? 0))
                        .ThenBy(visit => visit.After)
                        .Take(MostOfAKind)
                ),
            ],
        };
    }
}
