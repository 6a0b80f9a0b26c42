namespace RiskPipeline.Model.Inputs;

/// <summary>Pond, outlet, soil and gate. A levee's levels are metres above any one datum.</summary>
public static class EmbankmentColumns
{
    private static readonly Interval AreaM2 = new(0.01, 1e10);
    private static readonly Interval LevelM = new(-500, 9000);
    private static readonly Interval Hours = new(0, 8760);
    private static readonly Interval DurationH = new(0.01, 8760);
    private static readonly Interval Probability = new(1e-9, 1);
    private static readonly Interval Score = new(0, 12);
    private static readonly Interval StoneM = new(0.01, 5);
    private static readonly Interval UsualStoneM = new(0.05, 1.5);

    /// <summary>Of a pond with upright sides.</summary>
    public static readonly Column PondAreaM2 = Column.Number(
        150,
        "pond_area_m2",
        new("Pond area", "Magasinareal"),
        AreaM2
    );

    /// <summary>By stage above the invert. It replaces the area, and holds nothing above its last stage.</summary>
    public static readonly Column PondVolumeM3 = Column.Curve(
        151,
        "pond_volume_m3",
        new("Pond volume by stage", "Magasinkurve")
    );
    public static readonly Column FloodShape = Column.Choice<WaveShape>(
        152,
        "flood_shape",
        new("Shape of the flood", "Flomforløp")
    );

    /// <summary>The hydrograph's base.</summary>
    public static readonly Column FloodDurationH = Column.Number(
        153,
        "flood_duration_h",
        new("Duration of the flood", "Flomvarighet"),
        DurationH
    );

    /// <summary>The trapezoid's top.</summary>
    public static readonly Column FloodPeakH = Column.Number(
        154,
        "flood_peak_h",
        new("Duration of the flood's peak", "Flomtoppens varighet"),
        Hours
    );

    public static readonly Column Lining = Column.Choice<LiningKind>(
        160,
        "lining",
        new("Outlet lining", "Erosjonssikring ved utløpet")
    );

    /// <summary>For stone, the nominal size Dn50.</summary>
    public static readonly Column LiningSizeM = Column.Number(
        161,
        "lining_size_m",
        new("Stone size or gabion thickness", "Steinstørrelse eller gabiontykkelse"),
        StoneM,
        UsualStoneM
    );
    public static readonly Column SoilVelocityMS = Column.Number(
        162,
        "soil_velocity_m_s",
        new("Critical velocity of the soil", "Kritisk hastighet for løsmassene"),
        new(0.05, 10),
        new(0.1, 3)
    );

    public static readonly Column Soil = Column.Choice(
        170,
        "soil",
        new("Soil along the barrel", "Løsmasser langs løpet"),
        "silt",
        "very-fine-sand",
        "fine-sand",
        "medium-sand",
        "coarse-sand",
        "fine-gravel",
        "medium-gravel",
        "coarse-gravel",
        "clay"
    );

    /// <summary>Leave out any part under a piled floor.</summary>
    public static readonly Column SeepageLengthM = Column.Number(
        171,
        "seepage_length_m",
        new("Horizontal seepage path", "Horisontal sigevei"),
        new(0, 2000)
    );

    /// <summary>Down and up each cut-off.</summary>
    public static readonly Column SeepageVerticalM = Column.Number(
        172,
        "seepage_vertical_m",
        new("Vertical seepage path", "Vertikal sigevei"),
        new(0, 200)
    );

    /// <summary>A design head, in place of the computed one.</summary>
    public static readonly Column SeepageHeadM = Column.Number(
        173,
        "seepage_head_m",
        new("Head across the fill", "Trykkforskjell over fyllingen"),
        new(0.01, 100)
    );

    /// <summary>The thickness of a tight layer over the exit.</summary>
    public static readonly Column BlanketM = Column.Number(
        174,
        "blanket_m",
        new("Tight layer over the exit", "Tett lag over utstrømningen"),
        new(0, 50),
        new(0, 10)
    );

    /// <summary>A working filter passes all four checks of seepage.</summary>
    public static readonly Column ExitFilter = Column.YesOrNo(
        175,
        "exit_filter",
        new("Working filter at the exit", "Virksomt filter ved utstrømningen")
    );
    public static readonly Column LaneFactor = Column.Number(
        176,
        "lane_factor",
        new("Lane's creep factor", "Lanes sigefaktor"),
        new(1, 30),
        new(3, 8.5)
    );
    public static readonly Column BlighFactor = Column.Number(
        177,
        "bligh_factor",
        new("Bligh's creep factor", "Blighs sigefaktor"),
        new(1, 50),
        new(4, 18)
    );

    /// <summary>Of the last cut-off.</summary>
    public static readonly Column CutoffDepthM = Column.Number(
        178,
        "cutoff_depth_m",
        new("Depth of the last cut-off", "Dybde av siste tetningsskjerm"),
        new(0.05, 50)
    );

    /// <summary>The share of the head that is left at the cut-off's toe.</summary>
    public static readonly Column ToeHeadPct = Column.Number(
        179,
        "toe_head_pct",
        new("Head left at the cut-off's toe", "Resttrykk ved skjermfoten"),
        new(1, 100)
    );
    public static readonly Column GrainD70Mm = Column.Number(
        180,
        "grain_d70_mm",
        new("Grain size d70", "Kornstørrelse d70"),
        new(0.01, 100),
        new(0.1, 0.6)
    );
    public static readonly Column PermeabilityMS = Column.Number(
        181,
        "permeability_m_s",
        new("Permeability", "Permeabilitet"),
        new(1e-9, 1),
        new(1e-6, 1e-2)
    );
    public static readonly Column AquiferM = Column.Number(
        182,
        "aquifer_m",
        new("Thickness of the aquifer", "Tykkelse av vannførende lag"),
        new(0.05, 500)
    );

    /// <summary><c>none</c> is an opening that never closes.</summary>
    public static readonly Column Gate = Column.Choice<GateKind>(190, "gate", new("Gate", "Luke"));

    /// <summary>For each demand, and for the whole structure.</summary>
    public static readonly Column ClosingFailureProbability = Column.Number(
        191,
        "closing_failure_probability",
        new("Failure per closing demand", "Svikt per lukking"),
        Probability
    );

    /// <summary>The guide's four scores are for a gate that is shut only in floods. Give all or none.</summary>
    public static readonly Column AlarmScore = Column.Number(
        192,
        "alarm_score",
        new("Score for the alarm", "Poeng for varsling"),
        Score
    );
    public static readonly Column MobilisationScore = Column.Number(
        193,
        "mobilisation_score",
        new("Score for mobilisation", "Poeng for mobilisering"),
        Score
    );
    public static readonly Column OperationScore = Column.Number(
        194,
        "operation_score",
        new("Score for operation", "Poeng for betjening"),
        Score
    );
    public static readonly Column TechnicalScore = Column.Number(
        195,
        "technical_score",
        new("Score for technical failure", "Poeng for teknisk svikt"),
        Score
    );
    public static readonly Column RecoveryFailureProbability = Column.Number(
        196,
        "recovery_failure_probability",
        new("Failure of emergency closure", "Svikt i nødlukking"),
        Probability
    );
    public static readonly Column YearlyOpenings = Column.Number(
        197,
        "yearly_openings",
        new("Openings a year", "Åpninger per år"),
        new(0.01, 1e5)
    );
    public static readonly Column OpenH = Column.Number(
        198,
        "open_h",
        new("Time open, each opening", "Åpen tid per åpning"),
        DurationH
    );
    public static readonly Column GateRepairH = Column.Number(
        199,
        "gate_repair_h",
        new("Time to repair the gate", "Reparasjonstid for luken"),
        Hours
    );

    /// <summary>It includes the losses of entrance, friction and exit.</summary>
    public static readonly Column DischargeCoefficient = Column.Number(
        200,
        "discharge_coefficient",
        new("Discharge coefficient", "Vannføringskoeffisient"),
        new(0.1, 2),
        new(0.5, 1.3)
    );

    /// <summary>Of the annual highest levels.</summary>
    public static readonly Column OuterMeanM = Column.Number(
        201,
        "outer_mean_m",
        new("Mean annual highest outer level", "Midlere årshøyeste ytre vannstand"),
        LevelM
    );

    /// <summary>The rise that makes a level ten times rarer.</summary>
    public static readonly Column OuterDecimationM = Column.Number(
        202,
        "outer_decimation_m",
        new("Rise that is ten times rarer", "Stigning som er ti ganger sjeldnere"),
        new(0.01, 10),
        new(0.1, 2)
    );

    /// <summary>By the horizon year, with subsidence.</summary>
    public static readonly Column OuterRiseM = Column.Number(
        203,
        "outer_rise_m",
        new("Rise of the outer level by the horizon year", "Stigning i ytre vannstand til horisontåret"),
        new(-5, 10),
        new(-1, 2)
    );
    public static readonly Column HighWaterShape = Column.Choice<WaveShape>(
        204,
        "high_water_shape",
        new("Shape of the high water", "Høyvannets forløp")
    );
    public static readonly Column HighWaterH = Column.Number(
        205,
        "high_water_h",
        new("Duration of the high water", "Høyvannets varighet"),
        DurationH
    );
    public static readonly Column HighWaterPeakH = Column.Number(
        206,
        "high_water_peak_h",
        new("Duration of the high water's peak", "Høyvannstoppens varighet"),
        Hours
    );

    /// <summary>When the high water starts.</summary>
    public static readonly Column InnerLevelM = Column.Number(
        207,
        "inner_level_m",
        new("Inner level", "Indre vannstand"),
        LevelM
    );
    public static readonly Column AllowedRiseM = Column.Number(
        208,
        "allowed_rise_m",
        new("Harmless rise of the inner level", "Ufarlig stigning i indre vannstand"),
        new(0.01, 50)
    );

    /// <summary>This structure's part of the basin.</summary>
    public static readonly Column BasinAreaM2 = Column.Number(
        209,
        "basin_area_m2",
        new("Basin behind the levee", "Magasinareal bak flomverket"),
        AreaM2
    );

    /// <summary>By the rise above the inner level.</summary>
    public static readonly Column BasinVolumeM3 = Column.Curve(
        210,
        "basin_volume_m3",
        new("Basin volume by rise", "Magasinkurve bak flomverket")
    );
    public static readonly Column InnerLining = Column.Choice<LiningKind>(
        211,
        "inner_lining",
        new("Lining on the inner side", "Erosjonssikring på innsiden")
    );
    public static readonly Column InnerLiningSizeM = Column.Number(
        212,
        "inner_lining_size_m",
        new("Stone size on the inner side", "Steinstørrelse på innsiden"),
        StoneM,
        UsualStoneM
    );

    /// <summary>Over an erodible inner lining.</summary>
    public static readonly Column InnerDepthM = Column.Number(
        213,
        "inner_depth_m",
        new("Depth over the inner lining", "Dybde over sikringen på innsiden"),
        new(0.01, 50)
    );
    public static readonly Column InnerWidthM = Column.Number(
        214,
        "inner_width_m",
        new("Flow width on the inner lining", "Strømbredde på innsiden"),
        new(0.1, 500)
    );

    /// <summary>The lowest crest at the structure.</summary>
    public static readonly Column CrestLevelM = Column.Number(
        215,
        "crest_level_m",
        new("Crest level", "Kronehøyde"),
        LevelM
    );
    public static readonly Column CrestLengthM = Column.Number(
        216,
        "crest_length_m",
        new("Length of the crest", "Kronelengde"),
        new(0.1, 1e5)
    );

    /// <summary>The significant height during the high water. Write 0 for none.</summary>
    public static readonly Column WaveHeightM = Column.Number(
        217,
        "wave_height_m",
        new("Significant wave height", "Signifikant bølgehøyde"),
        new(0, 20),
        new(0, 3)
    );

    /// <summary>From the wall's normal.</summary>
    public static readonly Column WaveAngleDeg = Column.Number(
        218,
        "wave_angle_deg",
        new("Waves' angle to the normal", "Bølgevinkel mot normalen"),
        new(0, 180)
    );

    /// <summary>What the crest and the inner slope withstand.</summary>
    public static readonly Column AllowedOvertoppingM2S = Column.Number(
        219,
        "allowed_overtopping_m2_s",
        new("Allowed flow per metre of crest", "Tillatt overskylling per meter krone"),
        new(1e-6, 1)
    );

    public static readonly Column[] OfStorage = [PondAreaM2, PondVolumeM3, FloodShape, FloodDurationH, FloodPeakH];

    public static readonly Column[] OfOutlet = [Lining, LiningSizeM, SoilVelocityMS];

    public static readonly Column[] OfSeepagePath =
    [
        Soil,
        SeepageLengthM,
        SeepageVerticalM,
        SeepageHeadM,
        BlanketM,
        ExitFilter,
        LaneFactor,
        BlighFactor,
    ];

    public static readonly Column[] OfHeave = [CutoffDepthM, ToeHeadPct];

    public static readonly Column[] OfAquifer = [GrainD70Mm, PermeabilityMS, AquiferM];

    public static readonly Column[] OfCrest =
    [
        CrestLevelM,
        CrestLengthM,
        WaveHeightM,
        WaveAngleDeg,
        AllowedOvertoppingM2S,
    ];

    public static readonly Column[] All = Column.DeclaredIn(typeof(EmbankmentColumns));

    /// <summary>What only a culvert through a levee has.</summary>
    public static readonly Column[] OfLevee =
    [
        .. All.Except([.. OfStorage, .. OfOutlet, .. OfSeepagePath, .. OfHeave, .. OfAquifer, Gate]),
    ];
}

// These enums are the words of their columns.
public enum WaveShape
{
    Block,
    Triangle,
    Trapezoid,
}

public enum LiningKind
{
    None,
    Rock,
    Gabion,
    Concrete,
    Bedrock,
}

public enum GateKind
{
    None,
    Flap,
    Guard,
    Slide,
    Butterfly,
    Lock,
    Other,
}
