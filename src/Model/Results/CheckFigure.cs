using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using RiskPipeline.Model.Phrasing;

namespace RiskPipeline.Model.Results;

/// <summary>
/// A quantity that a check reports. The numbers are stored, and the names are public: add at the end only.
/// </summary>
public enum FigureKind : byte
{
    PeakLevelM,
    AllowedLevelM,
    PeakInflowM3s,
    PeakOutflowM3s,
    OverflowM3,
    ReturnPeriodWithoutStorageYr,
    ReturnPeriodWithStorageYr,
    ReturnPeriodDesignWithStorageYr,
    ReturnPeriodExtremeWithStorageYr,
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
    StorageOuterLevelM,
    BedOuterLevelM,
    OvertoppingM2S,
    AllowedOvertoppingM2S,
    CrestNeededM,
    MarginHorizon,
    DesignLevelM,
    DesignLevelProbability,
    DesignPressureKpa,
    DesignLevelAboveCrestM,
    UnityCheck,
    LimitLevelM,
    LimitReturnPeriodYr,
    LimitReturnPeriodHorizonYr,
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
public readonly record struct CheckFigure(FigureKind Kind, double Value)
{
    private static readonly string[] Keys = Array.ConvertAll(Enum.GetNames<FigureKind>(), name =>
        Regex.Replace(name, @"\B[A-Z]", "_$0").ToLowerInvariant()
    );

    /// <summary>
    /// A column name with its unit: the kind's name with each capital starting a word, as <c>outlet_velocity_m_s</c>.
    /// </summary>
    public string Key => Keys[(int)Kind];

    /// <summary>For people, with the unit.</summary>
    public Phrase Label =>
        Kind switch
        {
            FigureKind.PeakLevelM => new("Peak level above the invert (m)", "Høyeste vannstand over bunnen (m)"),
            FigureKind.AllowedLevelM => new("Allowed level above the invert (m)", "Tillatt vannstand over bunnen (m)"),
            FigureKind.PeakInflowM3s => new("Peak inflow (m³/s)", "Største tilløp (m³/s)"),
            FigureKind.PeakOutflowM3s => new(
                "Peak flow through the barrels (m³/s)",
                "Største vannføring gjennom løpene (m³/s)"
            ),
            FigureKind.OverflowM3 => new("Volume over the road (m³)", "Volum over vegen (m³)"),
            FigureKind.ReturnPeriodWithoutStorageYr => new(
                "Return period today, without storage (yr)",
                "Gjentaksintervall i dag, uten magasin (år)"
            ),
            FigureKind.ReturnPeriodWithStorageYr => new(
                "Return period today, with storage (yr)",
                "Gjentaksintervall i dag, med magasin (år)"
            ),
            FigureKind.ReturnPeriodDesignWithStorageYr => new(
                "Design return period, with storage (yr)",
                "Dimensjonerende gjentaksintervall, med magasin (år)"
            ),
            FigureKind.ReturnPeriodExtremeWithStorageYr => new(
                "Return period of overtopping today, with storage (yr)",
                "Gjentaksintervall for overtopping i dag, med magasin (år)"
            ),
            FigureKind.OutletVelocityMS => new("Outlet velocity (m/s)", "Utløpshastighet (m/s)"),
            FigureKind.OutletDepthM => new("Depth at the outlet (m)", "Dybde ved utløpet (m)"),
            FigureKind.StoneNeededM => new("Stone size needed, Dn50 (m)", "Nødvendig steinstørrelse, Dn50 (m)"),
            FigureKind.CriticalVelocityMS => new(
                "Critical velocity of the lining (m/s)",
                "Kritisk hastighet for sikringen (m/s)"
            ),
            FigureKind.ScourDepthM => new("Scour depth in bare soil (m)", "Erosjonsdybde i usikrede masser (m)"),
            FigureKind.HeadM => new("Head across the fill (m)", "Trykkforskjell over fyllingen (m)"),
            FigureKind.CriticalHeadM => new("Critical head (m)", "Kritisk trykkforskjell (m)"),
            FigureKind.ExitGradient => new("Exit gradient", "Utstrømningsgradient"),
            FigureKind.SafetyFactor => new("Safety factor", "Sikkerhetsfaktor"),
            FigureKind.MarginToday => new("Margin today", "Margin i dag"),
            FigureKind.AnnualProbability => new("Annual probability today", "Årlig sannsynlighet i dag"),
            FigureKind.AnnualProbabilityHorizon => new(
                "Annual probability in the horizon year",
                "Årlig sannsynlighet i horisontåret"
            ),
            FigureKind.RequiredProbability => new(
                "Highest annual probability allowed",
                "Høyeste tillatte årlige sannsynlighet"
            ),
            FigureKind.OpenProbability => new("Probability of standing open", "Sannsynlighet for å stå åpen"),
            FigureKind.ClosingFailureProbability => new("Failure per closing demand", "Svikt per lukking"),
            FigureKind.StorageOuterLevelM => new(
                "Outer level that fills the basin (m)",
                "Ytre vannstand som fyller magasinet (m)"
            ),
            FigureKind.BedOuterLevelM => new(
                "Outer level that moves the inner lining (m)",
                "Ytre vannstand som river opp sikringen på innsiden (m)"
            ),
            FigureKind.OvertoppingM2S => new(
                "Flow per metre of crest at the required probability (m²/s)",
                "Overskylling per meter krone ved kravet (m²/s)"
            ),
            FigureKind.AllowedOvertoppingM2S => new(
                "Allowed flow per metre of crest (m²/s)",
                "Tillatt overskylling per meter krone (m²/s)"
            ),
            FigureKind.CrestNeededM => new("Crest level needed (m)", "Nødvendig kronehøyde (m)"),
            FigureKind.MarginHorizon => new("Margin in the horizon year", "Margin i horisontåret"),
            FigureKind.DesignLevelM => new("Design level outside (m)", "Dimensjonerende ytre vannstand (m)"),
            FigureKind.DesignLevelProbability => new(
                "Annual probability of the design level",
                "Årlig sannsynlighet for dimensjonerende vannstand"
            ),
            FigureKind.DesignPressureKpa => new("Design pressure (kPa)", "Dimensjonerende trykk (kPa)"),
            FigureKind.DesignLevelAboveCrestM => new(
                "The levee overflows first: design level above its crest (m)",
                "Flomverket overtoppes først: dimensjonerende vannstand over kronen (m)"
            ),
            FigureKind.UnityCheck => new(
                "Load over resistance, for this member alone",
                "Last over kapasitet, bare for denne delen"
            ),
            FigureKind.LimitLevelM => new(
                "Outer level that reaches its design resistance (m)",
                "Ytre vannstand som når dimensjonerende kapasitet (m)"
            ),
            FigureKind.LimitReturnPeriodYr => new(
                "Return period of that level today (yr)",
                "Gjentaksintervall for den vannstanden i dag (år)"
            ),
            FigureKind.LimitReturnPeriodHorizonYr => new(
                "Return period of that level in the horizon year (yr)",
                "Gjentaksintervall for den vannstanden i horisontåret (år)"
            ),
            _ => throw new InvalidOperationException($"Figure {Kind} has no name."),
        };
}
