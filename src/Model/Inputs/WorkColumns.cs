namespace RiskPipeline.Model.Inputs;

/// <summary>The words of <see cref="WorkColumns.WorkDone"/>, the least thorough first.</summary>
public enum WorkKind
{
    Cleaned,
    Repaired,
    Replaced,
}

/// <summary>Work that has been done.</summary>
public static class WorkColumns
{
    public static readonly Column WorkDone = Column.Choice(
        40,
        "work_done",
        new("Work done", "Utført arbeid"),
        "cleaned",
        "repaired",
        "replaced"
    );
    public static readonly Column WorkDate = new(
        41,
        "work_date",
        ColumnKind.Date,
        new("Date of the work", "Dato for arbeidet")
    );

    /// <summary>Written by the program on a work list: the faults that the row was sent out for.</summary>
    public static readonly Column SentFor = new(267, "sent_for", ColumnKind.Text, new("Sent out for", "Sendt ut for"));

    public static readonly Column[] All = [WorkDone, WorkDate, SentFor];
}
