namespace RiskPipeline.Compute.Methods.History;

/// <summary>The least annual chance of each stage of failure. An event counts for its stage and earlier ones.</summary>
internal readonly record struct RecordedChances(double Ponding, double Overtopping, double Washout);

/// <summary>The events that still count against a culvert.</summary>
/// <param name="Failures">Null where there is no overtopping or washout among them.</param>
internal sealed record FloodHistory(RecordedChances Chances, FailureRecord? Failures)
{
    public static FloodHistory None { get; } = new(default, null);

    /// <param name="meetsCriterion">Whether a culvert would, when clean. Asked only where there is an event.</param>
    public static FloodHistory Of(
        CulvertRecord record,
        FloodSettings settings,
        Culvert? culvert,
        Func<Culvert?, bool> meetsCriterion
    )
    {
        var hasCapacityProblem =
            (record.Choice<Problems>(CoreColumns.Problem) & Problems.Capacity) == Problems.Capacity;
        if (!hasCapacityProblem && !record.Mentions(HistoryColumns.Event, HistoryColumns.History))
        {
            return None;
        }

        var history = Happening.In(record);
        var events = history.FindAll(one => one.Event > FloodEvent.None);
        if (events.Count > 0 && history.Exists(one => one.Work is not null) && meetsCriterion(culvert))
        {
            var answeredOn = history
                .Where(one => IsAnswer(one.Work, record, culvert, meetsCriterion))
                .Max(one => one.Day);
            events.RemoveAll(one => one.Day < answeredOn || (one.IsBefore && one.Day <= answeredOn));
        }

        // The problem is an undated overtopping, and may well be one of those that have a date.
        if (hasCapacityProblem && !events.Exists(IsFailure))
        {
            events.Add(new(FloodEvent.Overtopped, null, null));
        }

        return events.Count == 0 ? None : Of(events, settings.HistoryYr);
    }

    /// <summary>
    /// Of a culvert that meets its criterion now. Where it did so before as well, size was not the cause, and only
    /// protection or a new culvert is an answer. The inlet before a bevel is taken as a headwall, the best that it may
    /// have had.
    /// </summary>
    private static bool IsAnswer(
        WorkKind? work,
        CulvertRecord record,
        Culvert? culvert,
        Func<Culvert?, bool> meetsCriterion
    ) =>
        work switch
        {
            WorkKind.Replaced or WorkKind.Raised => true,
            WorkKind.Protected => Guards.Built(record).HasFlag(Guards.AgainstBlockage(record)),
            WorkKind.InletImproved => !meetsCriterion(culvert?.With(Inlet.Headwall)),
            WorkKind.ReliefAdded => !meetsCriterion(culvert?.WithoutLastBarrel()),
            _ => false,
        };

    private static bool IsFailure(Happening one) => one.Event >= FloodEvent.Overtopped;

    private static FloodHistory Of(List<Happening> events, double historyYr)
    {
        // A flood that blocked the inlet and then took the road is one flood.
        var floods = events.GroupBy(one => one.Day).Select(day => day.MaxBy(one => one.Event)).ToList();
        var failures = floods.FindAll(IsFailure);
        double Chance(FloodEvent least) => Math.Min(floods.Count(one => one.Event >= least) / historyYr, 1);
        return new(
            new(Chance(FloodEvent.Ponded), Chance(FloodEvent.Overtopped), Chance(FloodEvent.Washout)),
            failures.Count == 0
                ? null
                : new(
                    failures.Max(one => one.Event.GetValueOrDefault()),
                    failures.Count,
                    failures.Where(one => !one.IsBefore).Max(one => one.Day)?.Year
                )
        );
    }
}
