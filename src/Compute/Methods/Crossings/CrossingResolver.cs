using RiskPipeline.Compute.Methods.History;
using RiskPipeline.Compute.Methods.Hydraulics;
using static RiskPipeline.Model.Inputs.CoreColumns;

namespace RiskPipeline.Compute.Methods.Crossings;

/// <summary>
/// Makes a <see cref="Crossing"/> of a record. An invalid value blocks what needs it; an absent one may be assumed.
/// </summary>
internal sealed class CrossingResolver(MethodSettings settings)
{
    /// <summary>The columns whose any value above zero can only make a culvert worse.</summary>
    private static readonly Column[] Burdens = [BlockedInletPct, BlockedBarrelPct, TailwaterPct, InflowM3s];

    private readonly int designIndex = settings
        .AllScenarios()
        .Index()
        .First(scenario => scenario.Item.Name == settings.DesignScenario)
        .Index;

    public IReadOnlyList<Scenario> Scenarios { get; } = settings.AllScenarios();

    public FloodSelection FloodSelection { get; } = new(settings);

    /// <summary>The record alone, with no method applied to it.</summary>
    public static Crossing Unresolved(CulvertRecord record) =>
        new()
        {
            Record = record,
            Notes = new Notes(),
            History = FloodHistory.Of(record, new FloodSettings(), null, _ => false),
        };

    public Crossing Resolve(CulvertRecord record)
    {
        var notes = new Notes();
        NoteEntries(record, notes);
        var culvert = CulvertResolver.Resolve(record, notes);
        var capacity =
            culvert is null || record.IsInvalid(TailwaterPct) ? null : CapacityModels.Create(culvert, settings, notes);
        var floods = FloodSelection.Choose(record, notes);
        if (floods is { Deciding.Method: not FloodMethod.Quantiles })
        {
            notes.Warn(record.Number(TerrainColumns.AtEdge) == 1 ? Caveats.AreaIsLowerBound : Caveats.None);
            notes.Warn(CatchmentDoubts.Of(record, culvert));
        }

        if (culvert?.SpillM < culvert?.CrestM)
        {
            notes.Warn(Caveats.SpillsBelowRoad);
        }

        notes.Warn(record.Number(HistoryColumns.InspectionDue) > 0 ? Caveats.InspectionDue : Caveats.None);
        var crossing = new Crossing
        {
            Record = record,
            Notes = notes,
            Culvert = culvert,
            Capacity = capacity,
            Floods = floods is null ? null : InEachScenario(floods.Deciding, record),
            OtherToday = floods?.Other,
            OtherInDesign = floods?.Other?.After(DesignChange(record)),
            FloodDisagreement = floods?.Disagreement,
            Observed = ObservedBlockage(record, culvert, notes),
            InflowM3s = ZeroIfAbsent(record, InflowM3s),
            ReliefM3s = ZeroIfAbsent(record, ReliefM3s),
            AcceptedYr = record.Number(AcceptedYr) ?? notes.Assume(AcceptedYr, DefaultAcceptedYr(record)),
            DesignIndex = designIndex,
            SafetyFactor = settings.Priority.SafetyFactorAt(KnownAadt(record)),
        };
        var history = FloodHistory.Of(record, settings.Floods, culvert, barrels =>
            barrels is null
            || capacity is null
            || !(
                CapacityModels.Create(barrels, settings, new Notes()).CapacityM3s(Situation.Flood, Blockage.Clean)
                < crossing.RequiredM3s
            )
        );
        return history == FloodHistory.None ? crossing : crossing with { History = history };
    }

    /// <summary>
    /// The crossing with each unreadable burden at zero, and with the kindest plausible floods where it has none. Null
    /// where that changes nothing.
    /// </summary>
    public Crossing? AtBest(Crossing crossing)
    {
        if (crossing.Culvert is null)
        {
            return null;
        }

        var record = crossing.Record;
        var isReadable = crossing is { Observed: not null, InflowM3s: not null, Capacity: not null };
        var unburdened = isReadable ? null : Resolve(Unburdened(record));
        if (crossing.Floods is not null || FloodSelection.Kindest(record) is not { } kindest)
        {
            return unburdened;
        }

        return (unburdened ?? crossing) with
        {
            Notes = new Notes(),
            Floods = InEachScenario(kindest, record),
        };
    }

    /// <summary>The crossing with the largest catchment that the terrain offers. Null where that is its own.</summary>
    public Crossing? WithLargestArea(Crossing crossing)
    {
        var record = crossing.Record;
        if (
            crossing is not { Capacity: not null, Today.Method: not FloodMethod.Quantiles }
            || record.Number(TerrainColumns.AreaHighKm2) is not { } largestKm2
            || record.Number(FloodColumns.AreaKm2) >= largestKm2
        )
        {
            return null;
        }

        var notes = new Notes();
        var larger = record.With(new Entry(FloodColumns.AreaKm2, largestKm2));
        return FloodSelection.Choose(larger, notes) is { } floods
            ? crossing with
            {
                Record = larger,
                Notes = notes,
                Floods = InEachScenario(floods.Deciding, larger),
            }
            : null;
    }

    /// <summary>What the design scenario does to this culvert's floods.</summary>
    public FloodChange DesignChange(CulvertRecord record) =>
        Scenarios[designIndex].At(record, settings.Floods.LandCover);

    private static CulvertRecord Unburdened(CulvertRecord record) =>
        record.With([.. Burdens.Where(record.IsInvalid).Select(column => new Entry(column, 0))]);

    private static void NoteEntries(CulvertRecord record, Notes notes)
    {
        foreach (var entry in record.Entries)
        {
            notes.MissUnless(entry.Origin != Origin.Invalid, entry.Column);
            if (entry is { Origin: Origin.Assumed, Text: null })
            {
                notes.Assume(entry.Column, entry.Number);
            }

            if (entry.IsUnusual && !notes.Unusual.Contains(entry.Column.Id))
            {
                notes.Unusual.Add(entry.Column.Id);
            }
        }

        for (var i = 0; i < record.OtherBarrels.Count; i++)
        {
            NoteEntries(record.OtherBarrels[i], notes);
        }
    }

    private static Blockage? ObservedBlockage(CulvertRecord record, Culvert? culvert, Notes notes)
    {
        if (
            ZeroIfAbsent(record, BlockedInletPct) is not { } inletPct
            || ZeroIfAbsent(record, BlockedBarrelPct) is not { } barrelPct
        )
        {
            return null;
        }

        if (culvert is not null && !record.Has(BlockedInletPct))
        {
            notes.Assume(BlockedInletPct, barrelPct);
        }

        var bed = record.Choice<Blockages.Bed>(CoreColumns.Bed)
            ?? (barrelPct > 0 ? (Blockages.Bed)notes.Assume(CoreColumns.Bed, (int)Blockages.Bed.Sediment) : default);
        return new Blockage(inletPct / 100, barrelPct / 100, bed);
    }

    private static double? ZeroIfAbsent(CulvertRecord record, Column column) =>
        record.IsInvalid(column) ? null : record.Number(column) ?? 0;

    /// <summary>Null for a railway, and where the traffic is only assumed.</summary>
    private static double? KnownAadt(CulvertRecord record)
    {
        var isRail = record.Choice<Model.Inputs.Network>(CoreColumns.Network) == Model.Inputs.Network.Rail;
        var isRoad = !isRail && !record.IsInvalid(CoreColumns.Network);
        return isRoad && record.Find(Aadt) is { Origin: Origin.Recorded or Origin.Derived } aadt ? aadt.Number : null;
    }

    /// <summary>The laxer criterion is for a road that is known to be minor and to have a short detour.</summary>
    private double DefaultAcceptedYr(CulvertRecord record)
    {
        var limits = settings.Priority;
        var isMinorRoad = KnownAadt(record) <= limits.MinorRoadAadt;

        // Registers write 0 km for "no detour".
        var hasShortDetour = record.Number(DetourKm) is > 0 and var detourKm && detourKm <= limits.ShortDetourKm;
        return isMinorRoad && hasShortDetour ? limits.AcceptedWithDetourYr : limits.AcceptedYr;
    }

    private IFloodCurve[] InEachScenario(IFloodCurve today, CulvertRecord record)
    {
        var floods = new IFloodCurve[Scenarios.Count];
        floods[0] = today;
        for (var i = 1; i < floods.Length; i++)
        {
            floods[i] = today.After(Scenarios[i].At(record, settings.Floods.LandCover));
        }

        return floods;
    }
}
