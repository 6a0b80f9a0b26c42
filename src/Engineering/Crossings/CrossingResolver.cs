using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Engineering.Blockages;
using RiskPipeline.Engineering.Crossings;
using RiskPipeline.Engineering.Culverts;
using RiskPipeline.Engineering.Floods;
using RiskPipeline.Engineering.Hydraulics;
using RiskPipeline.Engineering.Inputs;
using static RiskPipeline.Engineering.Inputs.CoreColumns;

namespace RiskPipeline.Engineering.Crossings;

/// <summary>
/// Makes a <see cref="Crossing"/> of a record. An invalid value blocks what needs it; an absent one may be assumed.
/// </summary>
internal sealed class CrossingResolver
{
    /// <summary>The columns whose any value above zero can only make a culvert worse.</summary>
    private static readonly Column[] Burdens = [BlockedInletPct, BlockedBarrelPct, TailwaterPct, InflowM3s];

    private readonly MethodSettings settings;
    private readonly int designIndex;

    public CrossingResolver(MethodSettings settings)
    {
        this.settings = settings;
        Scenarios = settings.AllScenarios();
        designIndex = Scenarios.Index().First(scenario => scenario.Item.Name == settings.DesignScenario).Index;
        FloodSelection = new FloodSelection(settings.Floods);
    }

    public IReadOnlyList<Scenario> Scenarios { get; }

    public FloodSelection FloodSelection { get; }

    /// <summary>The record alone, with no method applied to it.</summary>
    public static Crossing Unresolved(CulvertRecord record) =>
        new()
        {
            Record = record,
            Notes = new Notes(),
            Network = default,
            Culvert = null,
            Capacity = null,
            Floods = null,
            Observed = null,
            InflowM3s = null,
            ReliefM3s = null,
            AcceptedYr = 0,
            DesignIndex = 0,
        };

    public Crossing Resolve(CulvertRecord record)
    {
        var notes = new Notes();
        NoteEntries(record, notes);
        var network = record.Choice<Culverts.Network>(CoreColumns.Network) ?? Culverts.Network.Road;
        var culvert = CulvertResolver.Resolve(record, notes);
        return new Crossing
        {
            Record = record,
            Notes = notes,
            Network = network,
            Culvert = culvert,
            Capacity =
                culvert is null || record.IsInvalid(TailwaterPct)
                    ? null
                    : CapacityModels.Create(culvert, settings, notes),
            Floods = FloodSelection.Choose(record, notes) is { } today ? InEachScenario(today, record) : null,
            Observed = ObservedBlockage(record, culvert, notes),
            InflowM3s = ZeroIfAbsent(record, InflowM3s),
            ReliefM3s = ZeroIfAbsent(record, ReliefM3s),
            AcceptedYr = record.Number(AcceptedYr) ?? notes.Assume(AcceptedYr, DefaultAcceptedYr(record, network)),
            DesignIndex = designIndex,
        };
    }

    /// <summary>The crossing with each unreadable burden at zero. Null where all are readable.</summary>
    public Crossing? AtBest(Crossing crossing) =>
        crossing is { Observed: not null, InflowM3s: not null } && !crossing.Record.IsInvalid(TailwaterPct)
            ? null
            : Resolve(Unburdened(crossing.Record));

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

    // Registers write 0 km for "no detour", which must not earn the lower criterion.
    private double DefaultAcceptedYr(CulvertRecord record, Culverts.Network network) =>
        network == Culverts.Network.Road && !record.IsInvalid(CoreColumns.Network) && record.Number(DetourKm) > 0
            ? settings.Priority.AcceptedWithDetourYr
            : settings.Priority.AcceptedYr;

    private IFloodCurve[] InEachScenario(IFloodCurve today, CulvertRecord record)
    {
        var floods = new IFloodCurve[Scenarios.Count];
        floods[0] = today;
        for (var i = 1; i < floods.Length; i++)
        {
            floods[i] = today.After(Scenarios[i].At(record));
        }

        return floods;
    }
}
