namespace RiskPipeline.Model.Inputs;

/// <summary>One item of the <c>history</c> column: an event or a piece of work.</summary>
/// <param name="Day">Null where it has no date.</param>
public readonly record struct Happening(FloodEvent? Event, WorkKind? Work, DateOnly? Day)
{
    private const string Before = "before ";

    /// <summary>The event has no date of its own, but is older than the work of <see cref="Day"/>.</summary>
    public bool IsBefore { get; init; }

    /// <summary>All that a record holds, in its history and in its own columns of event and work.</summary>
    public static List<Happening> In(CulvertRecord record)
    {
        var all = Parse(record.Text(HistoryColumns.History));
        if (record.Choice<FloodEvent>(HistoryColumns.Event) is { } happened)
        {
            all.Add(new(happened, null, record.Find(HistoryColumns.EventDate)?.LastDay()));
        }

        if (record.Choice<WorkKind>(WorkColumns.WorkDone) is { } work && record.Number(WorkColumns.WorkDate) is { } day)
        {
            all.Add(new(null, work, DateOnly.FromDayNumber((int)day)));
        }

        return [.. all.Distinct()];
    }

    /// <summary>Oldest first, and the undated last.</summary>
    public static string Spell(IEnumerable<Happening> all) =>
        string.Join("; ", all.Distinct().OrderBy(one => (one.Day ?? DateOnly.MaxValue, one.Work, one.Event)));

    public static List<Happening> Parse(string? history) =>
        [.. (history?.Split(';') ?? []).Select(ParseOne).OfType<Happening>()];

    /// <summary>What happened, as a value of its own column.</summary>
    public Entry AsEntry() =>
        Event is { } happened
            ? new(HistoryColumns.Event, (int)happened)
            : new(WorkColumns.WorkDone, (int)Work.GetValueOrDefault());

    public override string ToString()
    {
        var word = AsEntry().Spell();
        return Day is { } day ? $"{word} {(IsBefore ? Before : "")}{day:O}" : word;
    }

    private static Happening? ParseOne(string item)
    {
        var parts = item.Replace(Before, "", StringComparison.Ordinal).Trim().Split(' ', 2);
        DateOnly? day = DateOnly.TryParseExact(parts[^1], "O", out var parsed) ? parsed : null;
        if (HistoryColumns.Event.IndexOf(parts[0]) is { } happened)
        {
            return new((FloodEvent)happened, null, day) { IsBefore = item.Contains(Before, StringComparison.Ordinal) };
        }

        return WorkColumns.WorkDone.IndexOf(parts[0]) is { } work && day is not null
            ? new(null, (WorkKind)work, day)
            : null;
    }
}
