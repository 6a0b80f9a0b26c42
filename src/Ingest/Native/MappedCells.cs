using RiskPipeline.Ingest.Cells;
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
    private readonly bool[] isMapped;
    private readonly TablePlan plan;
    private readonly RowIds? ids;
    private readonly RowFilter filter;

    public MappedCells(HeadedTable table, Source source, bool isInUsUnits = false)
    {
        this.source = source;
        Conventions = new(source.Intake.Settings.DecimalMark, table);
        Mappings = Native.Mappings.Of(table, source.Intake.Settings).FindAll(mapping => IsMeantFor(mapping, table));
        isMapped = Array.ConvertAll(table.Headers, header => Native.Mappings.Of(header, Mappings) is not null);
        filter = new RowFilter(table, Mappings);
        string[] headers = [.. table.Headers.Select((header, i) => isMapped[i] ? header : "")];
        plan = new TablePlan(headers, Mappings, Conventions, table.Raw, isInUsUnits);
        ids = RowIds.FromMappings(table, plan, Mappings, source.Intake.Settings);
        foreach (var note in Native.Mappings.Misses(table, Mappings).Concat(plan.Notes))
        {
            source.Draft.WarnOnce(null, note);
        }
    }

    public List<TableMapping> Mappings { get; }

    public TableConventions Conventions { get; }

    /// <summary>What a mapped heading is read as, to put before the format's own use of it.</summary>
    public ColumnUse? UseOf(int index) => plan.UseAt(index) is { Column: not null } use ? use : null;

    /// <summary>The index, or -1 where a mapping has taken the heading from the format.</summary>
    public int Unless(int index) => index >= 0 && isMapped[index] ? -1 : index;

    /// <summary>The id that a mapping gives the row, or else the format's.</summary>
    public ReadOnlySpan<char> IdOf(Rows row, ReadOnlySpan<char> own) => ids is null ? own : ids.Of(row);

    /// <summary>To call after the format has read the row.</summary>
    public void Read(Rows row)
    {
        if (Mappings.Count == 0)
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
