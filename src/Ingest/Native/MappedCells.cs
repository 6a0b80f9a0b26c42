using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Native;

/// <summary>
/// Applies the owner's mappings to a table of a known format. The format reads the headings that no mapping names, and
/// a mapped cell then replaces what it gave for the same column.
/// </summary>
internal sealed class MappedCells
{
    private readonly Source source;
    private readonly TablePlan plan;
    private readonly RowIds? ids;
    private readonly RowFilter filter;

    public MappedCells(HeadedTable table, Source source, bool isInUsUnits = false)
    {
        this.source = source;
        table = table with { Mappings = [.. table.Mappings.Where(mapping => IsMeantFor(mapping, table))] };
        HasAny = table.Mappings.Count > 0;
        Rest = table.Keeping((header, _) => table.MappingOf(header) is null);
        filter = new RowFilter(table);
        plan = new TablePlan(table.Keeping((header, _) => table.MappingOf(header) is not null), isInUsUnits);
        ids = RowIds.FromMappings(table, plan);
        foreach (var note in Mappings.Misses(table).Concat(plan.Notes))
        {
            source.Draft.WarnOnce(null, note);
        }
    }

    public bool HasAny { get; }

    /// <summary>The table with only the headings that are left to the format.</summary>
    public HeadedTable Rest { get; }

    /// <summary>What a mapped heading is read as, to put before the format's own use of it.</summary>
    public ColumnUse? UseOf(int index) => plan.UseAt(index) is { Column: not null } use ? use : null;

    /// <summary>The id that a mapping gives the row, or else the format's.</summary>
    public ReadOnlySpan<char> IdOf(Rows row, ReadOnlySpan<char> own) => ids is null ? own : ids.Of(row);

    /// <summary>To call after the format has read the row.</summary>
    public void Read(Rows row)
    {
        if (!HasAny)
        {
            return;
        }

        foreach (var column in plan.Columns.Where(column => !row[plan.IndexOf(column)].IsEmpty))
        {
            source.Draft.Remove(column);
            if (Places.Positions.AllColumns.Contains(column) && plan.HasPosition)
            {
                source.Draft.Remove(Places.Positions.AllColumns);
            }
        }

        plan.Read(row, source.Draft, source.Locator);
        source.Exclusion = filter.CauseOf(row);
    }

    // A mapping for all files was written for the owner's own table, and may share a heading with this one by chance.
    private static bool IsMeantFor(TableMapping mapping, HeadedTable table) =>
        mapping.Files != "*"
        || (mapping.Headers().Any() && mapping.Headers().All(named => table.IndexOfNamed(named) >= 0));
}
