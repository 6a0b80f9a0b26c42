namespace RiskPipeline.Model.Inputs;

/// <summary>How the barrel lies, and what it carries.</summary>
public static class PlaceColumns
{
    /// <summary>Clockwise from true north. Either end may be the inlet, so 10 and 190 are the same.</summary>
    public static readonly Column BearingDeg = Column.Number(
        23,
        "bearing_deg",
        new("Direction of the barrel", "Løpets retning"),
        new(0, 360)
    );

    /// <summary>Yes if it carries a stream, and no if only ditch water.</summary>
    public static readonly Column Watercourse = Column.YesOrNo(
        24,
        "watercourse",
        new("Carries a stream", "Gjennomløp for elv eller bekk")
    );

    public static readonly Column[] All = Column.DeclaredIn(typeof(PlaceColumns));
}
