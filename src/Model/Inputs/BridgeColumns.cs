namespace RiskPipeline.Model.Inputs;

/// <summary>
/// A bridge, its river and its inventory codes. Levels are metres above the
/// channel's bed. Names and labels double as headings, so none is a word that a table of culverts might use.
/// </summary>
public static class BridgeColumns
{
    private static readonly Interval PossibleLengthM = new(0.5, 50_000);
    private static readonly Interval PossibleLevelM = new(0.2, 200);
    private static readonly Interval UsualLevelM = new(0.8, 30);

    public static readonly Column Kind = Column.Choice<CrossingKind>(
        91,
        "kind",
        new("Culvert or bridge", "Stikkrenne eller bru")
    );

    /// <summary>Square to the flow.</summary>
    public static readonly Column OpeningM = Column.Number(
        92,
        "bridge_opening_m",
        new("Opening between the abutments", "Åpning mellom landkarene"),
        PossibleLengthM,
        new(2, 2000)
    );

    /// <summary>The underside of the deck, above the channel's bed.</summary>
    public static readonly Column SoffitM = Column.Number(
        93,
        "bridge_soffit_m",
        new("Soffit above the bed", "Underkant bru over elvebunnen"),
        PossibleLevelM,
        UsualLevelM
    );
    public static readonly Column DeckDepthM = Column.Number(
        94,
        "deck_depth_m",
        new("Solid depth of deck and parapet", "Tett høyde av overbygning og rekkverk"),
        new(0.05, 30),
        new(0.2, 6)
    );
    public static readonly Column ApproachLevelM = Column.Number(
        95,
        "approach_level_m",
        new("Lowest approach above the bed", "Laveste tilløpsveg over elvebunnen"),
        PossibleLevelM,
        UsualLevelM
    );
    public static readonly Column Piers = Column.Whole(
        96,
        "piers",
        new("Piers in the channel", "Antall pilarer i elveløpet"),
        new(0, 2000)
    );
    public static readonly Column PierWidthM = Column.Number(
        97,
        "pier_width_m",
        new("Width of a pier", "Pilarens bredde"),
        new(0.1, 50),
        new(0.2, 8)
    );
    public static readonly Column PierNose = Column.Choice<PierNose>(
        98,
        "pier_nose",
        new("Nose of a pier", "Pilarens front")
    );
    public static readonly Column PierLengthM = Column.Number(
        99,
        "pier_length_m",
        new("Length of a pier", "Pilarens lengde"),
        new(0.1, 200)
    );
    public static readonly Column AttackAngleDeg = Column.Number(
        111,
        "attack_angle_deg",
        new("Angle between flow and piers", "Vinkel mellom strøm og pilarer"),
        new(0, 90)
    );
    public static readonly Column FloodplainWidthM = Column.Number(
        112,
        "floodplain_width_m",
        new("Floodplain, both sides together", "Flomslette, begge sider til sammen"),
        new(0, 50_000),
        new(0, 3000)
    );
    public static readonly Column BankHeightM = Column.Number(
        113,
        "river_bank_m",
        new("River bank above the bed", "Elvebredd over elvebunnen"),
        new(0.05, 100),
        new(0.3, 15)
    );
    public static readonly Column FloodplainN = Column.Number(
        114,
        "floodplain_n",
        new("Manning's n of the floodplain", "Mannings n for flomsletta"),
        new(0.01, 0.5),
        new(0.025, 0.2),
        unit: "s/m^⅓"
    );
    public static readonly Column BedD50Mm = Column.Number(
        115,
        "bed_d50_mm",
        new("Median grain of the river bed", "Median kornstørrelse i elvebunnen"),
        new(0.001, 3000),
        new(0.1, 600)
    );
    public static readonly Column Foundation = Column.Choice<FoundationKind>(
        116,
        "bridge_foundation",
        new("The bridge's foundation", "Bruas fundamentering")
    );

    /// <summary>Of the footing or the pile tips, below the local bed.</summary>
    public static readonly Column FoundationDepthM = Column.Number(
        117,
        "foundation_depth_m",
        new("Footing base or pile tip below the bed", "Underkant såle eller pelespiss under bunnen"),
        new(0, 150),
        new(0.3, 60)
    );
    public static readonly Column Abutment = Column.Choice<AbutmentForm>(
        118,
        "abutment_form",
        new("Form of the abutments", "Landkarenes form"),
        separator: '-'
    );
    public static readonly Column BridgeYear = Column.Whole(
        119,
        "bridge_year",
        new("Year the bridge was built, or its channel last changed", "År da brua ble bygd eller løpet sist endret"),
        new(1000, 2500)
    );
    public static readonly Column BridgeLengthM = Column.Number(
        220,
        "bridge_length_m",
        new("Length of the bridge along the road", "Bruas lengde langs vegen"),
        PossibleLengthM
    );
    public static readonly Column LongestSpanM = Column.Number(
        221,
        "longest_span_m",
        new("Longest span", "Lengste spenn"),
        PossibleLengthM
    );
    public static readonly Column SkewDeg = Column.Number(
        222,
        "bridge_skew_deg",
        new("Skew of the bridge", "Bruas skjevhet"),
        new(0, 89)
    );

    /// <summary>It is added to all scour.</summary>
    public static readonly Column DegradationM = Column.Number(
        223,
        "bed_degradation_m",
        new("Long-term lowering of the bed", "Langsiktig senkning av elvebunnen"),
        new(0, 30),
        new(0, 5)
    );
    public static readonly Column DeckMassKgM = Column.Number(
        224,
        "deck_mass_kg_m",
        new("Mass of the deck per metre of span", "Overbygningens masse per meter spenn"),
        new(10, 500_000),
        new(200, 80_000)
    );
    public static readonly Column DeckVolumeM3M = Column.Number(
        225,
        "deck_volume_m3_m",
        new("Volume of the deck per metre, with trapped air", "Overbygningens volum per meter, med innestengt luft"),
        new(0.01, 500)
    );
    public static readonly Column DeckAnchored = Column.YesOrNo(
        226,
        "deck_anchored",
        new("Deck anchored, or a frame or arch", "Forankret overbygning, ramme eller hvelv")
    );

    /// <summary>Item 113 of the US National Bridge Inventory. A digit's index is the digit.</summary>
    public static readonly Column ScourCode = Column.Choice(
        227,
        "nbi_scour_code",
        new("Scour code, NBI item 113", "Erosjonskode, NBI-post 113"),
        ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "U", "T"]
    );
    public static readonly Column WaterwayCode = Column.Whole(
        228,
        "nbi_waterway_code",
        new("Overtopping code, NBI item 71", "Overtoppingskode, NBI-post 71"),
        new(0, 9)
    );
    public static readonly Column FunctionalClass = Column.Whole(
        229,
        "nbi_functional_class",
        new("Class of road, NBI item 26", "Vegklasse, NBI-post 26"),
        new(1, 19)
    );
    public static readonly Column ChannelCode = Column.Whole(
        230,
        "nbi_channel_code",
        new("State of the channel, NBI item 61", "Elveløpets tilstand, NBI-post 61"),
        new(0, 9)
    );
    public static readonly Column ScourDamage = Column.YesOrNo(
        231,
        "foundation_scoured",
        new("Scour damage at a foundation", "Erosjonsskade ved et fundament")
    );

    /// <summary>Where there is riprap.</summary>
    public static readonly Column ScourProtected = Column.YesOrNo(
        232,
        "foundation_protected",
        new("Foundations protected against scour", "Fundamentene er erosjonssikret")
    );
    public static readonly Column RiverRating = Column.Curve(
        233,
        "river_rating",
        new("The river's flow by stage, with no bridge", "Elvas vannføringskurve uten bru")
    );
    public static readonly Column RaftWidthM = Column.Number(
        234,
        "raft_width_m",
        new("Width of the debris raft on a pier", "Bredde av drivgods på en pilar"),
        new(0, 100)
    );
    public static readonly Column RaftDepthM = Column.Number(
        235,
        "raft_depth_m",
        new("Thickness of the debris raft", "Tykkelse av drivgodset"),
        new(0, 20)
    );

    public static readonly Column[] All = Column.DeclaredIn(typeof(BridgeColumns));

    /// <summary>Where the kind is not given, a column that only a bridge has says it.</summary>
    public static CrossingKind KindOf(CulvertRecord record) =>
        record.Choice<CrossingKind>(Kind)
        ?? (record.Mentions(OpeningM, SoffitM, BridgeLengthM) ? CrossingKind.Bridge : CrossingKind.Culvert);

    public static bool IsBridge(CulvertRecord record) => KindOf(record) == CrossingKind.Bridge;
}

/// <summary>The words of the <c>kind</c> column.</summary>
public enum CrossingKind
{
    Culvert,
    Bridge,
}

// These enums are the words of their columns.
public enum PierNose
{
    Round,
    Square,
    Sharp,
}

public enum AbutmentForm
{
    Wall,
    SpillThrough,
}

public enum FoundationKind
{
    Footing,
    Piles,
    Rock,
}
