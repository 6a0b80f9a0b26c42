namespace RiskPipeline.Model.Inputs;

/// <summary>What is at stake.</summary>
public static class LossColumns
{
    public static readonly Column HeavyPct = Column.Number(
        120,
        "heavy_pct",
        new("Heavy vehicles", "Andel lange kjøretøy"),
        new(0, 100),
        new(0, 60)
    );
    public static readonly Column StageDamage = Column.Curve(
        121,
        "stage_damage",
        new("Upstream damage by stage", "Skade oppstrøms etter vannstand")
    );

    public static readonly Column TrainsPerDay = Column.Number(
        122,
        "trains_per_day",
        new("Trains a day", "Tog per døgn"),
        new(0, 5000),
        new(0, 1000)
    );
    public static readonly Column RoadSurface = Column.Choice(
        123,
        "road_surface",
        new("Road surface", "Vegdekke"),
        "paved",
        "unpaved"
    );
    public static readonly Column RoadWidthM = Column.Number(
        124,
        "road_width_m",
        new("Width of the road or formation", "Bredde av veg eller planum"),
        new(1, 200),
        new(2, 40)
    );
    public static readonly Column OverflowLengthM = Column.Number(
        125,
        "overflow_length_m",
        new("Length of road that overflows", "Veglengde med overløp"),
        new(0.5, 5000),
        new(2, 300)
    );
    public static readonly Column StreamWidthM = Column.Number(
        126,
        "stream_width_m",
        new("Width of the stream in flood", "Bekkens bredde i flom"),
        new(0.1, 2000),
        new(0.3, 100)
    );

    public static readonly Column[] All = Column.DeclaredIn(typeof(LossColumns));
}
