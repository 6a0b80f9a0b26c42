namespace RiskPipeline.Model.Inputs;

/// <summary>Mirrors the words of the <c>event</c> column.</summary>
public enum FloodEvent
{
    /// <summary>Found undamaged after a storm.</summary>
    None,
    Ponded,
    Blocked,
    Overtopped,
    Washout,
}

/// <summary>A culvert's age, and what has happened to it in floods.</summary>
public static class HistoryColumns
{
    public static readonly Column Event = Column.Choice(
        256,
        "event",
        new("What happened in a flood", "Hendelse i flom"),
        "none",
        "ponded",
        "blocked",
        "overtopped",
        "washout"
    );

    public static readonly Column EventDate = new(
        257,
        "event_date",
        ColumnKind.Date,
        new("Date of the event", "Dato for hendelsen")
    );

    public static readonly Column BuiltYear = Column.Whole(
        258,
        "built_year",
        new("Year built", "Byggeår"),
        new(1500, 2500)
    );

    /// <summary>It follows from <c>inspected</c> and the day.</summary>
    public static readonly Column InspectionDue = Column.Choice(
        262,
        "inspection_due",
        new("Due for inspection", "Moden for inspeksjon"),
        "no",
        "yes"
    );

    public static readonly Column[] All = [Event, EventDate, BuiltYear, InspectionDue];
}
