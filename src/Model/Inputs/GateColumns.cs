namespace RiskPipeline.Model.Inputs;

/// <summary>
/// The strength and stability of a gate. Levels share the datum of the
/// outer water.
/// </summary>
public static class GateColumns
{
    private static readonly Interval LevelM = new(-500, 9000);

    /// <summary>The bottom of the leaf.</summary>
    public static readonly Column SillLevelM = Column.Number(
        183,
        "gate_sill_level_m",
        new("Level of the gate's sill", "Nivå for lukas terskel"),
        LevelM
    );
    public static readonly Column ConsequenceClass = Column.Choice(
        184,
        "gate_consequence_class",
        new("Consequence class of the gate", "Lukas konsekvensklasse"),
        "cc1",
        "cc2",
        "cc3"
    );
    public static readonly Column WavePeriodS = Column.Number(
        185,
        "wave_period_s",
        new("Spectral wave period", "Spektral bølgeperiode"),
        new(0.5, 30)
    );
    public static readonly Column OuterBedLevelM = Column.Number(
        186,
        "outer_bed_level_m",
        new("Bed level outside the gate", "Bunnivå utenfor luka"),
        LevelM
    );

    /// <summary>A level that the water cannot pass, as in a regulated canal.</summary>
    public static readonly Column OuterLimitM = Column.Number(
        163,
        "outer_limit_m",
        new("Level that the outer water cannot pass", "Nivå som ytre vannstand ikke kan overstige"),
        LevelM
    );
    public static readonly Column RatedHeadM = Column.Number(
        187,
        "gate_rated_head_m",
        new("Rated head of the gate", "Lukas merketrykk"),
        new(0.05, 200)
    );
    public static readonly Column ReverseHeadM = Column.Number(
        188,
        "gate_reverse_head_m",
        new("Design head from the inside", "Dimensjonerende trykk fra innsiden"),
        new(0, 100)
    );
    public static readonly Column ReverseRatingM = Column.Number(
        189,
        "gate_reverse_rating_m",
        new("Rated head from the inside", "Merketrykk fra innsiden"),
        new(0.05, 200)
    );
    public static readonly Column BeamSpanM = Column.Number(
        240,
        "beam_span_m",
        new("Span of the gate's beam or stop log", "Spenn for lukas bjelke eller bjelkestengsel"),
        new(0.1, 50)
    );
    public static readonly Column BeamSpacingM = Column.Number(
        241,
        "beam_spacing_m",
        new("Spacing of the gate's beams", "Avstand mellom lukas bjelker"),
        new(0.02, 10)
    );
    public static readonly Column BeamDepthM = Column.Number(
        242,
        "beam_depth_m",
        new("Depth of the beam along the flow", "Bjelkens tykkelse i strømretningen"),
        new(0.01, 3)
    );
    public static readonly Column BeamHeightM = Column.Number(
        243,
        "beam_height_m",
        new("Height of the beam", "Bjelkens høyde"),
        new(0.01, 3)
    );
    public static readonly Column BeamMaterial = Column.Choice<BeamKind>(
        244,
        "beam_material",
        new("Material of the beam", "Bjelkens materiale")
    );
    public static readonly Column BeamModulusCm3 = Column.Number(
        245,
        "beam_modulus_cm3",
        new("Elastic section modulus of a steel beam", "Elastisk motstandsmoment for en stålbjelke"),
        new(0.1, 1e6)
    );
    public static readonly Column BeamLevelM = Column.Number(
        164,
        "beam_level_m",
        new("Level of the beam", "Bjelkens nivå"),
        LevelM
    );
    public static readonly Column MitreAngleDeg = Column.Number(
        246,
        "gate_mitre_deg",
        new("Angle of a mitre gate", "Stemmeportens vinkel"),
        new(5, 45)
    );

    /// <summary>What remains after corrosion.</summary>
    public static readonly Column PlateThicknessMm = Column.Number(
        247,
        "gate_plate_mm",
        new("Remaining thickness of the gate's plate", "Gjenværende tykkelse av lukas plate"),
        new(0.5, 300)
    );
    public static readonly Column PlateSupport = Column.Choice<Support>(
        248,
        "gate_plate_support",
        new("Support of the gate's plate", "Opplegg for lukas plate")
    );
    public static readonly Column YieldMpa = Column.Number(
        249,
        "gate_yield_mpa",
        new("Yield strength of the gate's steel", "Flytegrense for lukas stål"),
        new(100, 1200)
    );
    public static readonly Column WallMm = Column.Number(
        250,
        "flotation_wall_mm",
        new("Wall of the barrel, for flotation", "Løpets veggtykkelse, for oppdrift"),
        new(0.5, 2000)
    );

    /// <summary>The least soil over the barrel, normally at the outer toe.</summary>
    public static readonly Column LeastCoverM = Column.Number(
        251,
        "flotation_cover_m",
        new("Least soil over the empty barrel", "Minste overdekning over tomt løp"),
        new(0, 100)
    );
    public static readonly Column GatehouseWeightKn = Column.Number(
        252,
        "gatehouse_weight_kn",
        new("Weight of the gatehouse", "Lukehusets vekt"),
        new(1, 1e7)
    );
    public static readonly Column GatehouseWidthM = Column.Number(
        253,
        "gatehouse_width_m",
        new("Width of the gatehouse across the flow", "Lukehusets bredde på tvers av strømmen"),
        new(0.2, 200)
    );
    public static readonly Column GatehouseLengthM = Column.Number(
        254,
        "gatehouse_length_m",
        new("Length of the gatehouse along the flow", "Lukehusets lengde langs strømmen"),
        new(0.2, 200)
    );
    public static readonly Column GatehouseBaseM = Column.Number(
        165,
        "gatehouse_base_level_m",
        new("Level of the underside of its base", "Nivå for underkant av bunnplata"),
        LevelM
    );
    public static readonly Column GatehouseFrictionDeg = Column.Number(
        166,
        "gatehouse_friction_deg",
        new("Friction angle under its base", "Friksjonsvinkel under bunnplata"),
        new(5, 50)
    );

    public static readonly Column[] All = Column.DeclaredIn(typeof(GateColumns));
}

// These enums are the words of their columns.
public enum BeamKind
{
    Azobe,
    Softwood,
    Steel,
}

public enum Support
{
    Rim,
    Sides,
}
