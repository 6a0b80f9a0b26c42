using RiskPipeline.Model.Phrasing;

namespace RiskPipeline.Model.Inputs;

/// <summary>
/// Where the water goes when a culvert is shut. The words of <see cref="TerrainColumns.OverflowPath"/>.
/// </summary>
public enum OverflowPath
{
    /// <summary>Over the fill and back into its own stream, which the culverts downstream already count.</summary>
    Rejoins,

    /// <summary>To the inlet of another culvert, whose catchment does not hold this one.</summary>
    Diverted,

    /// <summary>Neither to its stream nor to an inlet, as far as it was followed.</summary>
    Astray,

    /// <summary>Out of the data.</summary>
    Unknown,
}

/// <summary>
/// Why the terrain does not bear a culvert's position out. The words of <see cref="TerrainColumns.PositionDoubt"/>.
/// </summary>
public enum PositionDoubt
{
    /// <summary>No road's fill with room for the barrel is in sight.</summary>
    NoFill,

    /// <summary>The cells are fine, but hold no detail as fine as a road.</summary>
    Blurred,

    /// <summary>The fill that is in sight belongs to no road of the network.</summary>
    OffRoad,

    /// <summary>More records share the place than a crossing has barrels, as with a default position.</summary>
    Crowded,
}

/// <summary>A class of land cover, and the column that holds its share of a catchment.</summary>
public sealed record LandCoverShare(string Class, Column Column);

/// <summary>What a terrain model adds.</summary>
public static class TerrainColumns
{
    /// <summary>The smallest catchment that is plausible within the position's error.</summary>
    public static readonly Column AreaLowKm2 = Column.Number(
        53,
        "area_low_km2",
        new("Smallest plausible catchment", "Minste rimelige nedbørfelt"),
        new(0, 1e7)
    );

    /// <summary>The largest plausible catchment. A culvert passes only if it passes with this.</summary>
    public static readonly Column AreaHighKm2 = Column.Number(
        54,
        "area_high_km2",
        new("Largest plausible catchment", "Største rimelige nedbørfelt"),
        new(0, 1e7)
    );

    /// <summary>
    /// Whether water may come from beyond the terrain data. The area is then a lower bound, which can fail a culvert
    /// but never pass it.
    /// </summary>
    public static readonly Column AtEdge = Column.YesOrNo(
        55,
        "at_edge",
        new("Catchment reaches the edge of the data", "Nedbørfeltet når kanten av dataene")
    );

    /// <summary>The id of the culvert that gets the water when this one cannot take it.</summary>
    public static readonly Column OverflowsTo = Column.Text(56, "overflows_to", new("Overflows to", "Renner over til"));

    /// <summary>
    /// The level above the inlet's invert at which the pond first escapes, over the road or along the ditch. It limits
    /// the headwater.
    /// </summary>
    public static readonly Column SpillLevelM = Column.Number(
        57,
        "spill_level_m",
        new("Spill level", "Overløpsnivå"),
        new(0, 130),
        new(0, 35)
    );

    /// <summary>
    /// Where the water goes if only this culvert is shut: it rejoins its stream, is diverted to another inlet, runs
    /// astray for 500 m, or leaves the data.
    /// </summary>
    public static readonly Column OverflowPath = Column.Choice<OverflowPath>(
        58,
        "overflow_path",
        new("Way of the overflow", "Flomvei")
    );

    /// <summary>From the spill point to the receiving inlet, or to the culvert's own stream.</summary>
    public static readonly Column OverflowWayM = Column.Number(
        59,
        "overflow_way_m",
        new("Length of the overflow's way", "Flomveiens lengde"),
        new(0, 100_000)
    );

    /// <summary>How far the culvert was moved to its stream.</summary>
    public static readonly Column MovedM = Column.Number(
        77,
        "moved_m",
        new("Distance moved to the stream", "Flyttet til bekken"),
        new(0, 100_000)
    );

    /// <summary>
    /// Why the terrain does not bear the position out: it shows no fill, it is blurred, the fill is off the road
    /// network, or the place is crowded with records. A derived catchment then never passes the culvert.
    /// </summary>
    public static readonly Column PositionDoubt = Column.Choice<PositionDoubt>(
        290,
        "position_doubt",
        new("Doubt about the position", "Tvil om posisjonen")
    );

    /// <summary>
    /// The part of the catchment's flood that this record must carry, where other records are barrels of the same
    /// crossing.
    /// </summary>
    public static readonly Column FlowSharePct = Column.Number(
        291,
        "flow_share_pct",
        new("Share of the stream", "Andel av bekken"),
        new(1, 100)
    );

    /// <summary>From the culvert's position to the line of its road in the road network.</summary>
    public static readonly Column RoadDistanceM = Column.Number(
        292,
        "road_distance_m",
        new("Distance to the road", "Avstand til vegen"),
        new(0, 100_000)
    );

    /// <summary>The share of the catchment that has this land cover.</summary>
    /// <remarks>Stored sums go by the order, so it never changes.</remarks>
    public static readonly IReadOnlyList<LandCoverShare> LandCover =
    [
        Share(69, "forest", new("Forest", "Skog")),
        Share(70, "shrub", new("Shrub", "Kratt og hei")),
        Share(71, "grass", new("Grass", "Gress og beite")),
        Share(72, "crops", new("Crops", "Dyrket mark")),
        Share(73, "built", new("Built-up land", "Bebygd areal")),
        Share(74, "bare", new("Bare ground", "Snaumark")),
        Share(75, "wetland", new("Wetland", "Myr")),
        Share(76, "water", new("Water and ice", "Vann og bre")),
    ];

    public static readonly Column[] All =
    [
        .. Column.DeclaredIn(typeof(TerrainColumns)),
        .. LandCover.Select(share => share.Column),
    ];

    private static LandCoverShare Share(ushort id, string name, Phrase label) =>
        new(name, Column.Number(id, $"{name}_pct", label, new(0, 100)));
}
