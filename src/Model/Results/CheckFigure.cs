using System.Runtime.InteropServices;
using RiskPipeline.Model.Phrasing;

namespace RiskPipeline.Model.Results;

/// <summary>
/// A quantity that a check reports. <see cref="CheckFigure"/> names it. The numbers are stored: add at the end only.
/// </summary>
public enum FigureKind : byte
{
    PeakLevelM,
    AllowedLevelM,
    PeakInflowM3s,
    PeakOutflowM3s,
    OverflowM3,
    ReturnPeriodYr,
    ReturnPeriodStoredYr,
    ReturnPeriodDesignStoredYr,
    ReturnPeriodExtremeStoredYr,
    OutletVelocityMS,
    OutletDepthM,
    StoneNeededM,
    CriticalVelocityMS,
    ScourDepthM,
    HeadM,
    CriticalHeadM,
    ExitGradient,
    SafetyFactor,
    MarginToday,
    AnnualProbability,
    AnnualProbabilityHorizon,
    RequiredProbability,
    OpenProbability,
    ClosingFailureProbability,
    StorageLevelM,
    BedLevelM,
    OvertoppingM2S,
    AllowedOvertoppingM2S,
    CrestNeededM,
    MarginHorizon,
    DesignLevelM,
    DesignProbability,
    DesignPressureKpa,
    AboveCrestM,
    UnityCheck,
    LimitLevelM,
    LimitReturnPeriodYr,
    LimitReturnPeriodHorizonYr,
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
public readonly record struct CheckFigure(FigureKind Kind, double Value)
{
    /// <summary>A column name with its unit, such as <c>peak_level_m</c>.</summary>
    public string Key => Names.Key;

    /// <summary>For people, with the unit.</summary>
    public Phrase Label => new(Names.English, Names.Norwegian);

    private (string Key, string English, string Norwegian) Names =>
        Kind switch
        {
            FigureKind.PeakLevelM => (
                "peak_level_m",
                "Peak level above the invert (m)",
                "Høyeste vannstand over bunnen (m)"
            ),
            FigureKind.AllowedLevelM => (
                "allowed_level_m",
                "Allowed level above the invert (m)",
                "Tillatt vannstand over bunnen (m)"
            ),
            FigureKind.PeakInflowM3s => ("peak_inflow_m3s", "Peak inflow (m³/s)", "Største tilløp (m³/s)"),
            FigureKind.PeakOutflowM3s => (
                "peak_outflow_m3s",
                "Peak flow through the barrels (m³/s)",
                "Største vannføring gjennom løpene (m³/s)"
            ),
            FigureKind.OverflowM3 => ("overflow_m3", "Volume over the road (m³)", "Volum over vegen (m³)"),
            FigureKind.ReturnPeriodYr => (
                "return_period_without_storage_yr",
                "Return period today, without storage (yr)",
                "Gjentaksintervall i dag, uten magasin (år)"
            ),
            FigureKind.ReturnPeriodStoredYr => (
                "return_period_with_storage_yr",
                "Return period today, with storage (yr)",
                "Gjentaksintervall i dag, med magasin (år)"
            ),
            FigureKind.ReturnPeriodDesignStoredYr => (
                "return_period_design_with_storage_yr",
                "Design return period, with storage (yr)",
                "Dimensjonerende gjentaksintervall, med magasin (år)"
            ),
            FigureKind.ReturnPeriodExtremeStoredYr => (
                "return_period_extreme_with_storage_yr",
                "Return period of overtopping today, with storage (yr)",
                "Gjentaksintervall for overtopping i dag, med magasin (år)"
            ),
            FigureKind.OutletVelocityMS => ("outlet_velocity_m_s", "Outlet velocity (m/s)", "Utløpshastighet (m/s)"),
            FigureKind.OutletDepthM => ("outlet_depth_m", "Depth at the outlet (m)", "Dybde ved utløpet (m)"),
            FigureKind.StoneNeededM => (
                "stone_needed_m",
                "Stone size needed, Dn50 (m)",
                "Nødvendig steinstørrelse, Dn50 (m)"
            ),
            FigureKind.CriticalVelocityMS => (
                "critical_velocity_m_s",
                "Critical velocity of the lining (m/s)",
                "Kritisk hastighet for sikringen (m/s)"
            ),
            FigureKind.ScourDepthM => (
                "scour_depth_m",
                "Scour depth in bare soil (m)",
                "Erosjonsdybde i usikrede masser (m)"
            ),
            FigureKind.HeadM => ("head_m", "Head across the fill (m)", "Trykkforskjell over fyllingen (m)"),
            FigureKind.CriticalHeadM => ("critical_head_m", "Critical head (m)", "Kritisk trykkforskjell (m)"),
            FigureKind.ExitGradient => ("exit_gradient", "Exit gradient", "Utstrømningsgradient"),
            FigureKind.SafetyFactor => ("safety_factor", "Safety factor", "Sikkerhetsfaktor"),
            FigureKind.MarginToday => ("margin_today", "Margin today", "Margin i dag"),
            FigureKind.AnnualProbability => (
                "annual_probability",
                "Annual probability today",
                "Årlig sannsynlighet i dag"
            ),
            FigureKind.AnnualProbabilityHorizon => (
                "annual_probability_horizon",
                "Annual probability in the horizon year",
                "Årlig sannsynlighet i horisontåret"
            ),
            FigureKind.RequiredProbability => (
                "required_probability",
                "Highest annual probability allowed",
                "Høyeste tillatte årlige sannsynlighet"
            ),
            FigureKind.OpenProbability => (
                "open_probability",
                "Probability of standing open",
                "Sannsynlighet for å stå åpen"
            ),
            FigureKind.ClosingFailureProbability => (
                "closing_failure_probability",
                "Failure per closing demand",
                "Svikt per lukking"
            ),
            FigureKind.StorageLevelM => (
                "storage_outer_level_m",
                "Outer level that fills the basin (m)",
                "Ytre vannstand som fyller magasinet (m)"
            ),
            FigureKind.BedLevelM => (
                "bed_outer_level_m",
                "Outer level that moves the inner lining (m)",
                "Ytre vannstand som river opp sikringen på innsiden (m)"
            ),
            FigureKind.OvertoppingM2S => (
                "overtopping_m2_s",
                "Flow per metre of crest at the required probability (m²/s)",
                "Overskylling per meter krone ved kravet (m²/s)"
            ),
            FigureKind.AllowedOvertoppingM2S => (
                "allowed_overtopping_m2_s",
                "Allowed flow per metre of crest (m²/s)",
                "Tillatt overskylling per meter krone (m²/s)"
            ),
            FigureKind.CrestNeededM => ("crest_needed_m", "Crest level needed (m)", "Nødvendig kronehøyde (m)"),
            FigureKind.MarginHorizon => ("margin_horizon", "Margin in the horizon year", "Margin i horisontåret"),
            FigureKind.DesignLevelM => (
                "design_level_m",
                "Design level outside (m)",
                "Dimensjonerende ytre vannstand (m)"
            ),
            FigureKind.DesignProbability => (
                "design_level_probability",
                "Annual probability of the design level",
                "Årlig sannsynlighet for dimensjonerende vannstand"
            ),
            FigureKind.DesignPressureKpa => (
                "design_pressure_kpa",
                "Design pressure (kPa)",
                "Dimensjonerende trykk (kPa)"
            ),
            FigureKind.AboveCrestM => (
                "design_level_above_crest_m",
                "The levee overflows first: design level above its crest (m)",
                "Flomverket overtoppes først: dimensjonerende vannstand over kronen (m)"
            ),
            FigureKind.UnityCheck => (
                "unity_check",
                "Load over resistance, for this member alone",
                "Last over kapasitet, bare for denne delen"
            ),
            FigureKind.LimitLevelM => (
                "limit_level_m",
                "Outer level that reaches its design resistance (m)",
                "Ytre vannstand som når dimensjonerende kapasitet (m)"
            ),
            FigureKind.LimitReturnPeriodYr => (
                "limit_return_period_yr",
                "Return period of that level today (yr)",
                "Gjentaksintervall for den vannstanden i dag (år)"
            ),
            FigureKind.LimitReturnPeriodHorizonYr => (
                "limit_return_period_horizon_yr",
                "Return period of that level in the horizon year (yr)",
                "Gjentaksintervall for den vannstanden i horisontåret (år)"
            ),
            _ => throw new InvalidOperationException($"Figure {Kind} has no name."),
        };
}
