namespace RiskPipeline.Model.Inputs;

/// <summary>The words of <see cref="WorkColumns.WorkDone"/>.</summary>
public enum WorkKind
{
    Cleaned,
    Repaired,
    Replaced,
    Protected,
    InletImproved,
    ReliefAdded,
    Underpinned,
    Raised,
}

/// <summary>Work that has been done, or is committed.</summary>
public static class WorkColumns
{
    /// <summary>A measure that has been taken. It needs a work_date.</summary>
    public static readonly Column WorkDone = Column.Choice<WorkKind>(
        40,
        "work_done",
        new("Work done", "Utført arbeid")
    );

    /// <summary>The day on which the work was done. It cancels the faults that were seen before it.</summary>
    public static readonly Column WorkDate = Column.Date(41, "work_date", new("Date of the work", "Dato for arbeidet"));

    /// <summary>Written by the program on a work list: the faults that the row was sent out for.</summary>
    public static readonly Column SentFor = Column.Text(267, "sent_for", new("Sent out for", "Sendt ut for"));

    /// <summary>
    /// The protection that is built and kept up. Work recorded as protected has all three parts, unless this names
    /// fewer.
    /// </summary>
    public static readonly Column Protects = Column.Choices(
        270,
        "protects",
        new("Protection built", "Bygd sikring"),
        "inlet",
        "slides",
        "outlet"
    );

    /// <summary>A relief pipe, which is not counted in barrels. It is taken as concrete, with a headwall.</summary>
    public static readonly Column ReliefDiameterM = Column.Number(
        271,
        "relief_diameter_m",
        new("Diameter of the relief culvert", "Diameter på avlastningsrenna"),
        new(0.1, 30),
        new(0.2, 5)
    );

    /// <summary>What a crew wrote. The newest shows on the sheet and as a finding, and changes no figure.</summary>
    public static readonly Column CrewNote = Column.Text(
        272,
        "crew_note",
        new("Crew’s note", "Merknad fra mannskapet")
    );

    /// <summary>The year that its action is committed to. The plan funds it then, before anything else.</summary>
    public static readonly Column PlannedYear = Column.Whole(
        273,
        "planned_year",
        new("Planned year", "Planlagt år"),
        new(1900, 2500)
    );

    public static readonly Column[] All = Column.DeclaredIn(typeof(WorkColumns));
}
