namespace RiskPipeline.Model.Inputs;

/// <summary>What closing a crossing does to traffic. The words of <see cref="RoadColumns.DetourStatus"/>.</summary>
public enum DetourStatus
{
    Detour,
    Isolated,

    /// <summary>The network's file may end before the way round does, or the crossing has no position.</summary>
    Unknown,
    NoRoad,
}

/// <summary>The kind of a way, the busiest first. The words of <see cref="RoadColumns.RoadClass"/>.</summary>
public enum RoadClass
{
    Motorway,
    Trunk,
    Primary,
    Secondary,
    Local,

    /// <summary>From a layer that gives no class. It counts as public.</summary>
    Unclassed,
    Private,
    Track,
    Path,
    Rail,
    Ferry,
}

/// <summary>What a reader of a detour should know. The words of <see cref="RoadColumns.RoadNotes"/>.</summary>
[Flags]
public enum RoadNotes
{
    None = 0,

    /// <summary>The barrel passes under several lines, such as two carriageways, and all are closed.</summary>
    Divided = 1,
    Roundabout = 2,

    /// <summary>No public road leads round, but a private one does.</summary>
    PrivateWayRound = 4,
    FerryOnly = 8,
}

/// <summary>What the network around a culvert adds.</summary>
public static class RoadColumns
{
    private static readonly Interval PossibleKm = new(0, 1e7);

    /// <summary>Clockwise from true north, in either direction of travel.</summary>
    public static readonly Column RoadBearingDeg = Column.Number(
        127,
        "road_bearing_deg",
        new("Direction of the road", "Vegens retning"),
        new(0, 360)
    );

    /// <summary>Names the road between two junctions. Crossings with the same text share one closure.</summary>
    public static readonly Column RoadStretch = Column.Text(
        128,
        "road_stretch",
        new("Stretch that closes", "Strekning som stenges")
    );

    /// <summary>Whether traffic can drive round if the road closes. A road network gives it.</summary>
    public static readonly Column DetourStatus = Column.Choice<DetourStatus>(
        129,
        "detour_status",
        new("Way round", "Omkjøringsmulighet")
    );

    /// <summary>The shortest way between the two ends of the closed stretch.</summary>
    public static readonly Column EndToEndKm = Column.Number(
        130,
        "end_to_end_km",
        new("Way round, end to end", "Omkjøring fra ende til ende"),
        PossibleKm
    );

    /// <summary>The length of road that a closure cuts off, beyond the closed stretch.</summary>
    public static readonly Column CutOffKm = Column.Number(
        131,
        "cut_off_km",
        new("Road cut off", "Veg som avskjæres"),
        PossibleKm
    );

    /// <summary>The class of the road over the culvert, which gives its traffic where there is no count.</summary>
    public static readonly Column RoadClass = Column.Choice<RoadClass>(
        132,
        "road_class",
        new("Class of road", "Vegklasse")
    );

    /// <summary>What a reader of the detour should know.</summary>
    public static readonly Column RoadNotes = Column.Choices<RoadNotes>(
        133,
        "road_notes",
        new("Notes on the road", "Merknader om vegen")
    );

    /// <summary>The link sequence of NVDB's network that the culvert is on. It decides which road closes.</summary>
    public static readonly Column LinkSequence = Column.Whole(
        300,
        "nvdb_link_sequence",
        new("Link sequence in NVDB", "Veglenkesekvens i NVDB"),
        new(1, 1e15)
    );

    /// <summary>The culvert's place along its link sequence, from 0 to 1.</summary>
    public static readonly Column LinkPosition = Column.Number(
        301,
        "nvdb_link_position",
        new("Place on the link sequence", "Posisjon på veglenkesekvensen"),
        new(0, 1)
    );

    // The id 145 is in stored runs, and is never used again.
    public static readonly Column[] All = Column.DeclaredIn(typeof(RoadColumns));
}
