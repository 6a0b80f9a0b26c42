namespace RiskPipeline.Model.Inputs;

/// <summary>The words of <see cref="OverrideColumns.Limit"/>.</summary>
public enum OverrideLimit
{
    None,
    Ended,
    UndatedFault,
}

/// <summary>An engineer's decision, which overrules the computed one.</summary>
public static class OverrideColumns
{
    /// <summary>The priority that an engineer sets in place of the computed one.</summary>
    public static readonly Column Priority = Column.Choice(
        274,
        "override_priority",
        new("Engineer’s priority", "Ingeniørens prioritet"),
        "1",
        "2",
        "3",
        "watch",
        "survey",
        "ok"
    );

    /// <summary>The action that an engineer sets in place of the computed one.</summary>
    public static readonly Column Action = Column.Choice<Remedy>(
        275,
        "override_action",
        new("Engineer’s action", "Ingeniørens tiltak")
    );

    /// <summary>Why the engineer overrules the program. An override needs it.</summary>
    public static readonly Column Reason = Column.Text(
        276,
        "override_reason",
        new("Reason for the override", "Grunn til overstyringen")
    );

    /// <summary>The day of the decision. An override needs it, and the newest one counts.</summary>
    public static readonly Column Date = Column.Date(
        277,
        "override_date",
        new("Date of the override", "Dato for overstyringen")
    );

    /// <summary>Who decided.</summary>
    public static readonly Column By = Column.Text(278, "override_by", new("Overruled by", "Overstyrt av"));

    /// <summary>The last day on which the override holds.</summary>
    public static readonly Column Until = Column.Date(
        279,
        "override_until",
        new("Override holds until", "Overstyringen gjelder til")
    );

    /// <summary>
    /// Derived: the override is past its last day, or one of the culvert's rows has an undated collapse or blockage.
    /// </summary>
    public static readonly Column Limit = Column.Choice<OverrideLimit>(
        280,
        "override_limit",
        new("Limit on the override", "Begrensning på overstyringen"),
        separator: '-'
    );

    /// <summary>Those that an engineer writes.</summary>
    public static readonly Column[] Given = [Priority, Action, Reason, Date, By, Until];

    public static readonly Column[] All = Column.DeclaredIn(typeof(OverrideColumns));
}
