using RiskPipeline.Model.Runs;
using static RiskPipeline.Model.Inputs.HistoryColumns;

namespace RiskPipeline.Compute.Methods.History;

/// <summary>
/// Writes into a record what the day means for it, so that no method needs the day itself. Nothing that it writes
/// changes more often than it must, since a changed record is assessed again.
/// </summary>
internal sealed class Calendar(FloodSettings settings, RunDay? day)
{
    private const double DaysPerYear = 365.25;

    /// <summary>Between inspections of a culvert that has failed, or whose rack or basin must be kept open.</summary>
    private const double CloseWatchYr = 1;

    /// <summary>After this, a washed-out road is taken to have been mended, even if that is not on record.</summary>
    private const int MendedAfterDays = 90;

    private static readonly Column[] Dated =
    [
        CoreColumns.Inspected,
        BuiltYear,
        Event,
        HistoryColumns.History,
        WorkColumns.WorkDone,
        OverrideColumns.Until,
    ];

    public CulvertRecord Apply(CulvertRecord record)
    {
        record = ApplyToOne(record);
        if (record.Neighbours is not { } near || !near.Members.Any(member => member.Mentions(Dated)))
        {
            return record;
        }

        return record.WithNeighbours(near with { Members = [.. near.Members.Select(ApplyToOne)] });
    }

    private CulvertRecord ApplyToOne(CulvertRecord record)
    {
        if (day is null || !record.Mentions(Dated))
        {
            return record;
        }

        var history = record.Mentions(Event, HistoryColumns.History, WorkColumns.WorkDone) ? Happening.In(record) : [];
        var ageYr = AgeYr(record, history, day.Date);
        if (history.RemoveAll(one => one.Event is not null && YearsBetween(one.Day, day.Date) > settings.HistoryYr) > 0)
        {
            record = WithHistory(record, history);
        }

        if (ageYr < (record.Number(SurvivedYr) ?? settings.SurvivedYr))
        {
            record = WithDerived(record, SurvivedYr, Math.Floor(ageYr.Value));
        }

        // A new culvert has been seen, and one that was never inspected has not been since it was new.
        var unseenYr = new[] { ageYr, YearsBetween(record.Find(CoreColumns.Inspected)?.LastDay(), day.Date) }.Min();
        var dueYr = NeedsCloseWatch(record, history)
            ? Math.Min(CloseWatchYr, day.OldInspectionYr)
            : day.OldInspectionYr;
        if (unseenYr > dueYr && record.Number(HistoryColumns.InspectionDue) is null or 0)
        {
            record = WithDerived(record, HistoryColumns.InspectionDue, (int)Model.Inputs.InspectionDue.Old);
        }

        if (IsStillWashedOut(record, history, day.Date))
        {
            record = WithDerived(record, HistoryColumns.InspectionDue, (int)Model.Inputs.InspectionDue.WashedOut);
        }

        if (record.Find(OverrideColumns.Until)?.LastDay() < day.Date)
        {
            record = WithDerived(record, OverrideColumns.Limit, (int)OverrideLimit.Ended);
        }

        return record;
    }

    /// <summary>The visit that reports a washout may be dated the day after it, and does not show it mended.</summary>
    private static bool IsStillWashedOut(CulvertRecord record, List<Happening> history, DateOnly today)
    {
        var washedOutOn = history
            .Where(one => one is { Event: FloodEvent.Washout, IsBefore: false })
            .Max(one => one.Day);
        var isMended = history.Exists(one => one.Work > WorkKind.Cleaned && one.Day >= washedOutOn);
        var isSeenSince = record.Find(CoreColumns.Inspected)?.LastDay() > washedOutOn?.AddDays(1);
        return washedOutOn > today.AddDays(-MendedAfterDays) && !isMended && !isSeenSince;
    }

    private static bool NeedsCloseWatch(CulvertRecord record, List<Happening> history)
    {
        var replacedOn = history.Where(one => one.Work == WorkKind.Replaced).Max(one => one.Day);
        return Guards.Built(record).HasFlag(Protections.Inlet)
            || history.Exists(one => one.Event >= FloodEvent.Overtopped && !one.IsBefore && !(one.Day < replacedOn));
    }

    private static double? YearsBetween(DateOnly? then, DateOnly now) =>
        (now.DayNumber - then?.DayNumber) / DaysPerYear;

    /// <summary>Since it was built or replaced. Null where neither is on record.</summary>
    private static double? AgeYr(CulvertRecord record, List<Happening> history, DateOnly today)
    {
        var built = record.Number(BuiltYear) is { } year ? new DateOnly((int)year, 12, 31) : (DateOnly?)null;
        var newest = history.Where(one => one.Work == WorkKind.Replaced).Select(one => one.Day).Append(built).Max();
        return YearsBetween(newest, today) is { } years ? Math.Max(years, 0) : null;
    }

    private static CulvertRecord WithDerived(CulvertRecord record, Column column, double number) =>
        record.With(new Entry(column, number, Origin: Origin.Derived));

    private static CulvertRecord WithHistory(CulvertRecord record, List<Happening> history) =>
        record.With(
            new Entry(HistoryColumns.History, 0, Happening.Spell(history), Origin.Derived),
            new Entry(Event, (int)FloodEvent.None, Origin: Origin.Derived)
        );
}
