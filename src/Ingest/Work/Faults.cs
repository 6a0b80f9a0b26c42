using RiskPipeline.Ingest.Gathering;
using static RiskPipeline.Model.Inputs.CoreColumns;

namespace RiskPipeline.Ingest.Work;

/// <summary>Which of a row's findings each kind of work cures.</summary>
internal static class Faults
{
    public static readonly Column[] OfBlockage = [BlockedInletPct, BlockedBarrelPct, Bed, CoreColumns.Obstruction];

    private static readonly Column[] OfFloods = [.. OfBlockage, Problem, HistoryColumns.Event];
    private static readonly Column[] OfFoundations = [BridgeColumns.ScourDamage, BridgeColumns.ScourCode];

    /// <summary>The entry for a problem holds only the problems that the work cures, or may answer.</summary>
    public static IEnumerable<Entry> CuredBy(WorkKind work, CulvertRecord record)
    {
        Column[] columns = work switch
        {
            WorkKind.Cleaned => OfBlockage,
            WorkKind.Repaired => [Condition, Problem],
            WorkKind.Replaced => [.. OfFloods, Condition, .. OfFoundations],
            WorkKind.Protected => [.. OfFloods, .. OfFoundations],
            WorkKind.Underpinned => [.. OfBlockage, .. OfFoundations],
            _ => OfFloods,
        };
        var problems = work switch
        {
            WorkKind.Replaced => Problems.Collapse | Problems.Capacity,
            WorkKind.Repaired => Problems.Collapse,
            _ => Problems.Capacity,
        };
        return from entry in columns.Select(record.Find).OfType<Entry>()
            where entry.Origin != Origin.Invalid || entry.Column != Problem
            where entry.Column != BridgeColumns.ScourCode || SentFor.IsFault(entry)
            select entry.Column == Problem ? entry with { Number = (int)entry.Number & (int)problems } : entry;
    }

    public static Row Without(Row row, Entry fault) =>
        fault.Column == Problem ? row.WithoutProblem((int)fault.Number) : row.Without(fault.Column);

    /// <summary>The flood that a fault tells of, if it does.</summary>
    public static FloodEvent? FloodIn(Entry fault)
    {
        if (fault.Origin == Origin.Invalid || fault.Number == 0)
        {
            return null;
        }

        if (fault.Column == HistoryColumns.Event)
        {
            return (FloodEvent)fault.Number;
        }

        return fault.Column == Problem && fault.Number == (int)Problems.Capacity ? FloodEvent.Overtopped : null;
    }
}
