namespace RiskPipeline.Engineering.Inputs;

/// <summary>What a road network adds. Ids 127 to 139.</summary>
public static class RoadColumns
{
    /// <summary>Clockwise from true north, in either direction of travel.</summary>
    public static readonly Column RoadBearingDeg = Column.Number(
        127,
        "road_bearing_deg",
        "°",
        new("Direction of the road", "Vegens retning"),
        new(0, 360)
    );

    internal static readonly Column[] All = [RoadBearingDeg];
}
