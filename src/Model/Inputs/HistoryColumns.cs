namespace RiskPipeline.Model.Inputs;

/// <summary>The words of the <c>event</c> column.</summary>
public enum FloodEvent
{
    /// <summary>Found undamaged after a storm.</summary>
    None,
    Ponded,
    Blocked,
    Overtopped,
    Washout,
}

/// <summary>The words of the <c>inspection_due</c> column.</summary>
public enum InspectionDue
{
    No,
    Old,
    UnconfirmedWork,
    WashedOut,
}

/// <summary>A culvert's age, and what has happened to it in floods.</summary>
public static class HistoryColumns
{
    public static readonly Column Event = Column.Choice<FloodEvent>(
        256,
        "event",
        new("What happened in a flood", "Hendelse i flom")
    );

    public static readonly Column EventDate = Column.Date(
        257,
        "event_date",
        new("Date of the event", "Dato for hendelsen")
    );

    public static readonly Column BuiltYear = Column.Whole(
        258,
        "built_year",
        new("Year built", "Byggeår"),
        new(1500, 2500)
    );

    /// <summary>All the events and work in the rows: "washout 2019-10-03; replaced 2020-06-01".</summary>
    public static readonly Column History = Column.Text(261, "history", new("Events and work", "Hendelser og arbeid"));

    /// <summary>
    /// Derived: why an inspection is due. The last one is old, nobody has confirmed that work cured a fault, or a new
    /// washout is not known to be mended.
    /// </summary>
    public static readonly Column InspectionDue = Column.Choice<InspectionDue>(
        262,
        "inspection_due",
        new("Due for inspection", "Skal inspiseres"),
        separator: '-'
    );

    /// <summary>The years that it has stood without a washout. Assumed to be floods.survived_yr at most.</summary>
    public static readonly Column SurvivedYr = Column.Number(
        263,
        "survived_yr",
        new("Years without a washout", "År uten utvasking"),
        new(0, 200)
    );

    /// <summary>Derived: the values on which the sources disagree, such as "area_km2=1.5|1.6". Each is tried.</summary>
    public static readonly Column Conflicts = Column.Text(
        266,
        "conflicting_values",
        new("Conflicting values", "Motstridende verdier")
    );

    public static readonly Column[] All = Column.DeclaredIn(typeof(HistoryColumns));
}
