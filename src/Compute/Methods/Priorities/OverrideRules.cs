namespace RiskPipeline.Compute.Methods.Priorities;

/// <summary>Lays an engineer's decision over the computed verdict, for as long as it holds.</summary>
internal sealed class OverrideRules(PrioritySettings limits)
{
    public Assessment Apply(Assessment culvert, CulvertRecord record)
    {
        if (Read(record) is not { } decision)
        {
            return culvert;
        }

        var computed = culvert.Verdict;
        var ordered = Ordered(computed, record);
        var lowersUrgency =
            ordered.Priority > computed.Priority || (computed.Remedy >= Remedy.Clean && ordered.Remedy < Remedy.Clean);
        var lapse = Ending(record, decision.Date, ordered.Remedy)
            ?? (lowersUrgency ? Fault(record, decision.Date) : null);
        return lapse is null
            ? culvert with
            {
                Verdict = ordered,
                Override = decision with { Replaced = computed },
            }
            : culvert with
            {
                Override = decision with { Lapse = lapse },
            };
    }

    /// <summary>Null where the record orders none, though it may order a priority.</summary>
    public static Remedy? ActionIn(CulvertRecord record) => (Remedy?)record.Number(OverrideColumns.Action);

    private static Overruling? Read(CulvertRecord record) =>
        (record.Has(OverrideColumns.Priority) || record.Has(OverrideColumns.Action))
        && record.Text(OverrideColumns.Reason) is { } reason
        && record.Number(OverrideColumns.Date) is { } day
        && !record.IsInvalid(OverrideColumns.Until)
            ? new(
                reason,
                record.Text(OverrideColumns.By),
                DateOnly.FromDayNumber((int)day),
                record.Find(OverrideColumns.Until)?.LastDay()
            )
            : null;

    /// <summary>What the engineer left open follows from what was decided.</summary>
    private static Verdict Ordered(Verdict computed, CulvertRecord record)
    {
        var action = ActionIn(record);
        var priority = (Priority?)record.Number(OverrideColumns.Priority)
            ?? PriorityFor(action.GetValueOrDefault(), computed.Priority);
        return computed with { Priority = priority, Remedy = action ?? ActionAt(priority, computed.Remedy) };
    }

    private static Priority PriorityFor(Remedy action, Priority computed)
    {
        if (action.IsConstruction() && computed > Priority.Plan)
        {
            return Priority.Plan;
        }

        return action != Remedy.None && computed == Priority.Ok ? Priority.Watch : computed;
    }

    private static Remedy ActionAt(Priority priority, Remedy computed) =>
        priority switch
        {
            Priority.Ok => Remedy.None,
            Priority.Survey => Remedy.Survey,
            Priority.Watch when computed.IsConstruction() => Remedy.Inspect,
            _ => computed == Remedy.None ? Remedy.Inspect : computed,
        };

    private static Lapse? Ending(CulvertRecord record, DateOnly decided, Remedy action)
    {
        if (record.Choice<OverrideLimit>(OverrideColumns.Limit) == OverrideLimit.Ended)
        {
            return Lapse.Ended;
        }

        // With no action ordered, the computed one changes once it is done, so any construction counts.
        var ordered = ActionIn(record);
        var isDone = Happening
            .In(record)
            .Exists(one =>
                one.Day >= decided
                && one.Work is { } work
                && (
                    work == WorkKind.Replaced
                    || work == action.AsWork()
                    || (work > WorkKind.Cleaned && ordered is null or Remedy.Clean)
                )
            );
        var isVisited =
            ordered is Remedy.Inspect or Remedy.Survey && record.Number(CoreColumns.Inspected) > decided.DayNumber;
        var isCleaned =
            ordered is null && !action.IsConstruction() && record.Number(WorkColumns.WorkDate) >= decided.DayNumber;
        return isDone || isVisited || isCleaned ? Lapse.WorkDone : null;
    }

    private Lapse? Fault(CulvertRecord record, DateOnly decided)
    {
        var state = CrossingResolver.Unresolved(record);
        var seenOn = record.Find(CoreColumns.Inspected)?.LastDay();
        var isStopped = state.IsCollapsed || Verdicts.NeedsCleaning(state, limits);
        var mayBeUndated =
            seenOn is null || record.Choice<OverrideLimit>(OverrideColumns.Limit) == OverrideLimit.UndatedFault;
        if (isStopped && mayBeUndated)
        {
            return Lapse.UndatedFault;
        }

        var isDamaged =
            isStopped
            || state.ConditionGrade >= 2
            || state.ScourPool == ScourPool.Large
            || record.Number(CoreColumns.Problem) > 0
            || record.Number(BridgeColumns.ScourDamage) > 0;
        var hasFlooded = Happening
            .In(record)
            .Exists(one => one is { Event: > FloodEvent.None, IsBefore: false } && one.Day > decided);
        return hasFlooded || (isDamaged && seenOn > decided) ? Lapse.LaterFault : null;
    }
}
