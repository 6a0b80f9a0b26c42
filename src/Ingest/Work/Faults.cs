using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Model.Inputs;
using static RiskPipeline.Model.Inputs.CoreColumns;

namespace RiskPipeline.Ingest.Work;

/// <summary>Which of a row's findings each kind of work cures.</summary>
internal static class Faults
{
    public static readonly Column[] OfBlockage = [BlockedInletPct, BlockedBarrelPct, Bed, CoreColumns.Obstruction];

    /// <summary>The entry for a problem holds only the problems that the work cures.</summary>
    public static IEnumerable<Entry> CuredBy(WorkKind work, CulvertRecord record)
    {
        Column[] columns = work switch
        {
            WorkKind.Cleaned => OfBlockage,
            WorkKind.Repaired => [Condition, Problem],
            _ => [.. OfBlockage, Condition, Problem, HistoryColumns.Event],
        };
        var problems = work == WorkKind.Replaced ? ProblemBits.Collapse | ProblemBits.Capacity : ProblemBits.Collapse;
        return from entry in columns.Select(record.Find).OfType<Entry>()
            where entry.Origin != Origin.Invalid || entry.Column != Problem
            select entry.Column == Problem ? entry with { Number = (int)entry.Number & problems } : entry;
    }

    public static Row Without(Row row, Entry fault) =>
        fault.Column == Problem ? row.WithoutProblem((int)fault.Number) : row.Without(fault.Column);

    /// <summary>Whether an entry says that something is wrong, or cannot be read.</summary>
    public static bool IsFault(Entry entry)
    {
        var worstSound = entry.Column == Condition ? 1 : 0;
        return entry.Origin == Origin.Invalid || (entry.Column != Bed && entry.Number > worstSound);
    }
}
