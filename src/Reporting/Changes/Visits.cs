using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Storage.Results;

namespace RiskPipeline.Reporting.Changes;

/// <summary>Finds what was done in the field between two runs, and what it did to the risk.</summary>
/// <param name="since">The day of the earlier run.</param>
/// <param name="reassessor">Given where the earlier results came from other settings or another program.</param>
internal sealed class Visits(DateOnly since, Assessor? reassessor)
{
    public const int MostOfAKind = 12;

    private const int MostNotesOfAKind = 50;

    /// <summary>How long a work list may take to come back. Older work is history that is entered late.</summary>
    private const int ReportedWithinDays = 30;

    private readonly List<Visit> visits = [];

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
                WorkKind.Replaced => VisitKind.Replaced,
                _ => VisitKind.Improved,
            };
        }

        return IsNewer(CoreColumns.Inspected) ? VisitKind.Inspected : null;

        bool IsNewer(Column date) => DayOf(after, date) > DayOf(before, date);
    }

    public void Add(StoredCulvert before, StoredCulvert after)
    {
        var found = Between(before.Record, after.Record);
        var note = after.Result.Site.CrewNote == before.Result.Site.CrewNote ? null : after.Result.Site.CrewNote;
        if (found is null && note is null)
        {
            return;
        }

        var kind = found ?? VisitKind.Inspected;
        var isOld = DayOf(after.Record, WorkColumns.WorkDate) < since.DayNumber - ReportedWithinDays;
        if (kind != VisitKind.Inspected && isOld)
        {
            return;
        }

        var was = reassessor is null ? before.Result : Causes.Assess(before.Record, reassessor);
        var visit = new Visit(after.Record.Id, kind, was.Verdict.Priority, after.Result.Verdict.Priority)
        {
            AnnualLossBefore = was.Full?.Loss?.ExpectedAnnualLoss,
            AnnualLossAfter = after.Result.Full?.Loss?.ExpectedAnnualLoss,
            Note = note,
        };
        visits.Add(visit);
    }

    public static bool IsUrgent(Priority priority) => priority is Priority.ActNow or Priority.ActSoon;

    private static double DayOf(CulvertRecord record, Column date) => record.Number(date) ?? double.NegativeInfinity;

    private static double? LossRemoved(Visit visit) => visit.AnnualLossBefore - visit.AnnualLossAfter;

    /// <summary>Null where nobody has been anywhere.</summary>
    public FieldWork? Total()
    {
        if (visits.Count == 0)
        {
            return null;
        }

        var worked = visits.FindAll(visit => visit.Kind != VisitKind.Inspected);
        var removed = worked.Select(LossRemoved).OfType<double>().ToList();
        var byKind = visits.GroupBy(visit => visit.Kind).OrderBy(kind => kind.Key).ToList();
        return new FieldWork
        {
            Counts = byKind.ToDictionary(kind => kind.Key, kind => kind.LongCount()),
            AnnualLossRemoved = removed.Count == 0 ? null : removed.Sum(),
            NoLongerUrgent = worked.Count(visit =>
                IsUrgent(visit.Before) && !IsUrgent(visit.After) && visit.After != Priority.Survey
            ),
            Culverts =
            [
                .. byKind.SelectMany(kind =>
                    kind.OrderBy(visit => visit.Note is null)
                        .ThenByDescending(visit => Math.Abs(LossRemoved(visit) ?? 0))
                        .ThenBy(visit => visit.After)
                        .Where((visit, index) => index < (visit.Note is null ? MostOfAKind : MostNotesOfAKind))
                ),
            ],
        };
    }
}
