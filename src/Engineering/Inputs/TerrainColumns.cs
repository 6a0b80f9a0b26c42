namespace RiskPipeline.Engineering.Inputs;

/// <summary>What a terrain model adds. Ids 53 to 59 and 69 to 79.</summary>
public static class TerrainColumns
{
    public static readonly Column AreaLowKm2 = Column.Number(
        53,
        "area_low_km2",
        "km²",
        new("Smallest plausible catchment", "Minste rimelige nedbørfelt"),
        new(0, 1e7)
    );
    public static readonly Column AreaHighKm2 = Column.Number(
        54,
        "area_high_km2",
        "km²",
        new("Largest plausible catchment", "Største rimelige nedbørfelt"),
        new(0, 1e7)
    );
    public static readonly Column AtEdge = Column.Choice(
        55,
        "at_edge",
        new("Catchment reaches the edge of the data", "Nedbørfeltet når kanten av dataene"),
        "no",
        "yes"
    );
    public static readonly Column OverflowsTo = new(
        56,
        "overflows_to",
        ColumnKind.Text,
        new("Overflows to", "Renner over til")
    );

    internal static readonly Column[] All = [AreaLowKm2, AreaHighKm2, AtEdge, OverflowsTo];
}
