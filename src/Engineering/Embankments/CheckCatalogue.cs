using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Engineering.Inputs;
using static RiskPipeline.Engineering.Inputs.EmbankmentColumns;

namespace RiskPipeline.Engineering.Embankments;

/// <summary>The checks' names, and what each needs.</summary>
public static class CheckCatalogue
{
    /// <summary>The word for a check in files and JSON.</summary>
    public static string Key(this CheckKind kind) => Describe(kind).Key;

    public static Phrase Name(this CheckKind kind) => Describe(kind).Name;

    /// <summary>The word for a verdict in files and JSON.</summary>
    public static string Key(this CheckVerdict verdict) => Describe(verdict).Key;

    public static Phrase Name(this CheckVerdict verdict) => Describe(verdict).Name;

    /// <summary>
    /// Every check, in the order of <see cref="CheckKind"/>. A run stores nothing for a check that has none of its own
    /// inputs: here such a check is not assessed, and names what it needs.
    /// </summary>
    public static IReadOnlyList<CheckResult> Explain(CulvertProfile profile) =>
        [
            .. Enum.GetValues<CheckKind>()
                .Select(kind =>
                    profile.Assessment.Full?.Checks.FirstOrDefault(check => check.Kind == kind)
                    ?? new CheckResult
                    {
                        Kind = kind,
                        Verdict = CheckVerdict.NotAssessed,
                        Missing =
                        [
                            .. Describe(kind)
                                .Needs.Where(column => !profile.Record.Has(column))
                                .Select(column => column.Id)
                                .Union(
                                    kind is CheckKind.NonClosure or CheckKind.CrestHeight
                                        ? []
                                        : profile.Assessment.Missing.Where(IsOfBarrelOrFlood)
                                ),
                        ],
                    }
                ),
        ];

    /// <summary>
    /// Whether a column describes the barrel, its state or its floods, on which the flow through it rests.
    /// </summary>
    internal static bool IsOfBarrelOrFlood(byte columnId) =>
        (columnId >= CoreColumns.Shape.Id && columnId <= CoreColumns.InflowM3s.Id)
        || Floods.FloodColumns.All.Any(column => column.Id == columnId);

    private static (string Key, Phrase Name, Column[] Needs) Describe(CheckKind kind) =>
        kind switch
        {
            CheckKind.Storage => ("storage", new("Storage upstream", "Magasinering oppstrøms"), [PondAreaM2]),
            CheckKind.OutletScour => ("outlet_scour", new("Outlet scour", "Erosjon ved utløpet"), [Lining]),
            CheckKind.Lane => ("lane", new("Piping (Lane)", "Indre erosjon (Lane)"), [Soil, CoreColumns.LengthM]),
            CheckKind.Bligh => ("bligh", new("Piping (Bligh)", "Indre erosjon (Bligh)"), [Soil, CoreColumns.LengthM]),
            CheckKind.Heave => ("heave", new("Heave", "Hydraulisk grunnbrudd"), [CutoffDepthM]),
            CheckKind.Sellmeijer => (
                "sellmeijer",
                new("Piping (Sellmeijer)", "Indre erosjon (Sellmeijer)"),
                [GrainD70Mm, PermeabilityMS, AquiferM, CoreColumns.LengthM]
            ),
            CheckKind.NonClosure => (
                "non_closure",
                new("Gate stays open", "Luken lukker ikke"),
                [Gate, OuterMeanM, OuterDecimationM, InnerLevelM, AllowedRiseM, BasinAreaM2]
            ),
            CheckKind.CrestHeight => (
                "crest_height",
                new("Crest height", "Kronehøyde"),
                [CrestLevelM, WaveHeightM, OuterMeanM, OuterDecimationM]
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    private static (string Key, Phrase Name) Describe(CheckVerdict verdict) =>
        verdict switch
        {
            CheckVerdict.NotAssessed => ("not_assessed", new("Not assessed", "Ikke vurdert")),
            CheckVerdict.Pass => ("pass", new("Passes", "Oppfylt")),
            CheckVerdict.Fail => ("fail", new("Fails", "Ikke oppfylt")),
            CheckVerdict.Flag => ("flag", new("Look closer", "Bør undersøkes")),
            _ => throw new ArgumentOutOfRangeException(nameof(verdict)),
        };
}
