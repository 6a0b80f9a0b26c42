using RiskPipeline.Model.Phrasing;
using static RiskPipeline.Model.Inputs.EmbankmentColumns;

namespace RiskPipeline.Compute.Methods.Embankments;

/// <summary>The checks' names, and what each needs.</summary>
public static class CheckCatalogue
{
    private static readonly HashSet<Column> OfBarrelOrFlood =
    [
        .. CoreColumns.OfBarrel,
        .. CoreColumns.OfFlow,
        .. FloodColumns.All,
    ];

    /// <summary>The word for a check in files and JSON.</summary>
    public static string Key(this CheckKind kind) => Describe(kind).Key;

    public static Phrase Name(this CheckKind kind) => Describe(kind).Name;

    /// <summary>The word for a verdict in files and JSON.</summary>
    public static string Key(this CheckVerdict verdict) => Describe(verdict).Key;

    public static Phrase Name(this CheckVerdict verdict) => Describe(verdict).Name;

    /// <summary>
    /// Every check, in the order of <see cref="CheckKind"/>. A run stores nothing for a check that has none of its own
    /// inputs: here such a check is not assessed, and names what it needs. The checks of a gate's strength are listed
    /// only where one of them has been asked for. A bridge has none of these checks.
    /// </summary>
    public static IReadOnlyList<CheckResult> Explain(CulvertRecord record, Assessment assessment)
    {
        if (assessment.Kind == CrossingKind.Bridge)
        {
            return [];
        }

        var stored = assessment.Full?.Checks ?? [];
        var hasGateChecks = Array.Exists(stored, check => check.Kind.IsOfGateStrength());
        return
        [
            .. Enum.GetValues<CheckKind>()
                .Where(kind => hasGateChecks || !kind.IsOfGateStrength())
                .Select(kind => Array.Find(stored, check => check.Kind == kind) ?? NotRun(kind, record, assessment)),
        ];
    }

    /// <summary>Whether a check concerns the strength or stability of one member of a gated culvert.</summary>
    public static bool IsOfGateStrength(this CheckKind kind) =>
        kind is >= CheckKind.GateRating and <= CheckKind.Flotation;

    /// <summary>
    /// Whether a column describes the barrel, its state or its floods, on which the flow through it rests.
    /// </summary>
    internal static bool IsOfBarrelOrFlood(ushort columnId) => OfBarrelOrFlood.Contains(Columns.ById(columnId));

    private static CheckResult NotRun(CheckKind kind, CulvertRecord record, Assessment assessment)
    {
        var own = Describe(kind).Needs.Where(column => !record.Has(column)).Select(column => column.Id);
        var needsFlow = kind < CheckKind.NonClosure;
        return new CheckResult
        {
            Kind = kind,
            Verdict = CheckVerdict.NotAssessed,
            Missing = [.. own.Union(needsFlow ? assessment.Missing.Where(IsOfBarrelOrFlood) : [])],
        };
    }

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
                [EmbankmentColumns.Gate, OuterMeanM, OuterDecimationM, InnerLevelM, AllowedRiseM, BasinAreaM2]
            ),
            CheckKind.CrestHeight => (
                "crest_height",
                new("Crest height", "Kronehøyde"),
                [CrestLevelM, WaveHeightM, OuterMeanM, OuterDecimationM]
            ),
            CheckKind.GateRating => (
                "gate_rating",
                new("Gate's rated head", "Lukas merketrykk"),
                [GateColumns.RatedHeadM, GateColumns.SillLevelM]
            ),
            CheckKind.GateReverseRating => (
                "gate_reverse_rating",
                new("Gate's rated head from the inside", "Lukas merketrykk fra innsiden"),
                [GateColumns.ReverseHeadM, GateColumns.ReverseRatingM]
            ),
            CheckKind.GateBeam => (
                "gate_beam",
                new("Bending of the gate's beam", "Bøyning av lukas bjelke"),
                [GateColumns.BeamSpanM, GateColumns.BeamMaterial]
            ),
            CheckKind.GatePlate => (
                "gate_plate",
                new("Bending of the gate's plate", "Bøyning av lukas plate"),
                [GateColumns.PlateThicknessMm, GateColumns.SillLevelM]
            ),
            CheckKind.GatehouseSliding => (
                "gatehouse_sliding",
                new("Sliding of the gatehouse", "Glidning av lukehuset"),
                [GateColumns.GatehouseWeightKn]
            ),
            CheckKind.Flotation => (
                "flotation",
                new("Flotation of the barrel", "Oppdrift av løpet"),
                [GateColumns.WallMm, GateColumns.LeastCoverM]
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
