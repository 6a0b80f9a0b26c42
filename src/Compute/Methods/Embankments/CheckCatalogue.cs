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

    public static Phrase Name(this CheckKind kind) =>
        kind switch
        {
            CheckKind.Storage => new("Storage upstream", "Magasinering oppstrøms"),
            CheckKind.OutletScour => new("Outlet scour", "Erosjon ved utløpet"),
            CheckKind.Lane => new("Piping (Lane)", "Indre erosjon (Lane)"),
            CheckKind.Bligh => new("Piping (Bligh)", "Indre erosjon (Bligh)"),
            CheckKind.Heave => new("Heave", "Hydraulisk grunnbrudd"),
            CheckKind.Sellmeijer => new("Piping (Sellmeijer)", "Indre erosjon (Sellmeijer)"),
            CheckKind.NonClosure => new("Gate stays open", "Luken lukker ikke"),
            CheckKind.CrestHeight => new("Crest height", "Kronehøyde"),
            CheckKind.GateRating => new("Gate's rated head", "Lukas merketrykk"),
            CheckKind.GateReverseRating => new("Gate's rated head from the inside", "Lukas merketrykk fra innsiden"),
            CheckKind.GateBeam => new("Bending of the gate's beam", "Bøyning av lukas bjelke"),
            CheckKind.GatePlate => new("Bending of the gate's plate", "Bøyning av lukas plate"),
            CheckKind.GatehouseSliding => new("Sliding of the gatehouse", "Glidning av lukehuset"),
            CheckKind.Flotation => new("Flotation of the barrel", "Oppdrift av løpet"),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    public static Phrase Name(this CheckVerdict verdict) =>
        verdict switch
        {
            CheckVerdict.NotAssessed => new("Not assessed", "Ikke vurdert"),
            CheckVerdict.Pass => new("Passes", "Oppfylt"),
            CheckVerdict.Fail => new("Fails", "Ikke oppfylt"),
            CheckVerdict.Flag => new("Look closer", "Bør undersøkes"),
            _ => throw new ArgumentOutOfRangeException(nameof(verdict)),
        };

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
                .Select(kind => stored.Find(kind) ?? NotRun(kind, record, assessment)),
        ];
    }

    /// <summary>Whether a check concerns the strength or stability of one member of a gated culvert.</summary>
    public static bool IsOfGateStrength(this CheckKind kind) =>
        kind is >= CheckKind.GateRating and <= CheckKind.Flotation;

    /// <summary>
    /// Whether a column describes the barrel, its state or its floods, on which the flow through it rests.
    /// </summary>
    internal static bool IsOfBarrelOrFlood(ushort columnId) => OfBarrelOrFlood.Contains(Columns.ById(columnId));

    /// <summary>Null where the check did not run.</summary>
    internal static CheckResult? Find(this CheckResult[] checks, CheckKind kind)
    {
        foreach (var check in checks)
        {
            if (check.Kind == kind)
            {
                return check;
            }
        }

        return null;
    }

    private static CheckResult NotRun(CheckKind kind, CulvertRecord record, Assessment assessment)
    {
        var own = Needs(kind).Where(column => !record.Has(column)).Select(column => column.Id);
        var needsFlow = kind < CheckKind.NonClosure;
        return new CheckResult
        {
            Kind = kind,
            Verdict = CheckVerdict.NotAssessed,
            Missing = [.. own.Union(needsFlow ? assessment.Missing.Where(IsOfBarrelOrFlood) : [])],
        };
    }

    private static Column[] Needs(CheckKind kind) =>
        kind switch
        {
            CheckKind.Storage => [PondAreaM2],
            CheckKind.OutletScour => [Lining],
            CheckKind.Lane or CheckKind.Bligh => [Soil, CoreColumns.LengthM],
            CheckKind.Heave => [CutoffDepthM],
            CheckKind.Sellmeijer => [GrainD70Mm, PermeabilityMS, AquiferM, CoreColumns.LengthM],
            CheckKind.NonClosure =>
            [
                EmbankmentColumns.Gate,
                OuterMeanM,
                OuterDecimationM,
                InnerLevelM,
                AllowedRiseM,
                BasinAreaM2,
            ],
            CheckKind.CrestHeight => [CrestLevelM, WaveHeightM, OuterMeanM, OuterDecimationM],
            CheckKind.GateRating => [GateColumns.RatedHeadM, GateColumns.SillLevelM],
            CheckKind.GateReverseRating => [GateColumns.ReverseHeadM, GateColumns.ReverseRatingM],
            CheckKind.GateBeam => [GateColumns.BeamSpanM, GateColumns.BeamMaterial],
            CheckKind.GatePlate => [GateColumns.PlateThicknessMm, GateColumns.SillLevelM],
            CheckKind.GatehouseSliding => [GateColumns.GatehouseWeightKn],
            CheckKind.Flotation => [GateColumns.WallMm, GateColumns.LeastCoverM],
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };
}
