using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Gathering;

/// <summary>
/// One file, sheet or layer that is being read. Each record that is begun ends in one of the methods that account for
/// it.
/// </summary>
internal sealed class Source(SourceFile file, int index, Intake intake)
{
    private const int LongestId = 200;
    private const int MostUnusedNamed = 40;

    private readonly Dictionary<int, (string Column, string? Unit)> uses = [];
    private readonly Dictionary<Column, CellReader> readers = [];
    private long records = file.Records;
    private long excessAbroad;

    public string Name => file.Name;

    public Intake Intake { get; } = intake;

    public Draft Draft { get; } = new(file.Name, index, intake.Report);

    public Locator Locator => field ??= new Locator(Draft, Intake.Settings.EpsgOfTables);

    /// <summary>Null for a source that is no table.</summary>
    public HeadedTable? Table { get; set; }

    public TableConventions Conventions => field ??= Table?.Conventions ?? new(Intake.Settings.DecimalMark);

    /// <summary>Changes each record just before it is handed on.</summary>
    public Action? Amend { get; set; }

    /// <summary>Why the record that was begun is to be left out when it is handed on, or null.</summary>
    public Phrase? Exclusion { get; set; }

    public string Format { get; set; } = file.Format;

    /// <summary>Whether most of its records that have a position lie outside Norway.</summary>
    public bool LiesOutsideNorway => excessAbroad > 0;

    public List<ColumnUse> Columns { get; } = [];

    public SourceFile Summary => file with { Format = Format, Records = records };

    /// <summary>Starts a record. An id that cannot be one is taken as none.</summary>
    public void Begin(int row, ReadOnlySpan<char> id)
    {
        Intake.Cancellation.ThrowIfCancellationRequested();
        records++;
        var isUsable = id.Length <= LongestId && !id.ContainsAnyInRange('\0', '\u001F') && !UserText.IsUnknown(id);
        Draft.Begin(row, isUsable ? UserText.Compose(id) : "");
        Exclusion = null;
    }

    /// <summary>Reads a value in the column's own unit into the record, unless the cell is empty.</summary>
    public void Read(Column column, ReadOnlySpan<char> cell, bool isNumber = false)
    {
        if (!cell.IsEmpty)
        {
            var reader = readers.GetValueOrDefault(column) ?? (readers[column] = CellReader.For(column, Conventions));
            reader.Read(cell, isNumber, Draft);
        }
    }

    /// <summary>Hands the record on to be joined.</summary>
    public void Submit(RowFacts facts)
    {
        Amend?.Invoke();

        // Programs number GeoJSON features by themselves, so a catchment that has an outlet joins by that.
        var hasOutlet = facts.IsCatchment && (Draft.Mentions(CoreColumns.Lat) || Draft.Mentions(CoreColumns.Easting));
        if (hasOutlet && Table is { Raw.HasFeatureIds: true })
        {
            Draft.WarnOnce(
                null,
                "feature ids are not used for catchments that have an outlet. To "
                    + "join by id, add the property 'culvert id'",
                "objektenes egne id-er brukes ikke for nedbørfelt som har utløpspunkt. "
                    + "Legg til egenskapen «stikkrenne-id» for å koble på id"
            );
            Draft.ForgetId();
        }

        Locator.Complete();
        if (Exclusion is { } cause)
        {
            LeaveOut(facts.Role, cause);
        }
        else if (Draft.Id.Length == 0 && !facts.IsCatchment)
        {
            Reject(facts.Role, new Phrase("the record has no usable id", "posten har ingen brukbar id"));
        }
        else
        {
            Intake.Rows.Add(Draft.ToRecord(), facts with { From = Draft.From });
            if (Positions.Of(Draft) is { } place)
            {
                excessAbroad += Norway.Holds(place.Lat, place.Lon) ? -1 : 1;
            }
        }
    }

    /// <summary>Lists the culvert of a row with too many cells. A column is spoilt, so that it cannot pass.</summary>
    public void SubmitShifted(Column column, ReadOnlySpan<char> cell)
    {
        var message = new Phrase(
            "the row has more cells than the header, so its values may be in the wrong columns",
            "raden har flere celler enn overskriftsraden, så verdiene kan ha havnet i feil kolonner"
        );
        Draft.Report(Severity.Error, column, message);
        Draft.Spoil(column, cell);
        Submit(new RowFacts { Role = Role.Culvert });
    }

    public void Reject(Role role, Phrase cause)
    {
        Draft.Report(Severity.Rejected, null, cause);
        Intake.Rows.AddRejected(role);
    }

    /// <summary>A row that would list a culvert is excluded, and one that would join is unmatched.</summary>
    public void LeaveOut(Role role, Phrase cause)
    {
        if (role >= Role.Listing)
        {
            Exclude(cause);
        }
        else
        {
            LeaveUnmatched(cause);
        }
    }

    /// <summary>For a record of something that is no culvert in service.</summary>
    public void Exclude(Phrase cause)
    {
        Intake.ExcludedIds.Add(Draft.Id);
        Supersede(cause);
    }

    /// <summary>For an outdated record of a culvert that may be listed under another id.</summary>
    public void Supersede(Phrase cause)
    {
        Draft.Report(Severity.Excluded, null, cause);
        Intake.Tally.Excluded++;
    }

    /// <summary>For a catchment, condition or traffic record that can belong to no culvert.</summary>
    public void LeaveUnmatched(Phrase cause)
    {
        Draft.Warn(null, cause);
        Intake.Tally.Unmatched++;
    }

    /// <summary>Notes what the heading at a place is read as, and returns the place. Its first use stands.</summary>
    public int Use(int index, string column, string? unit = null)
    {
        uses.TryAdd(index, (column, unit));
        return index;
    }

    /// <summary>Lists the headings with their uses, and reports those that have none.</summary>
    /// <param name="mapped">The use that the owner's mappings give a heading, which comes first.</param>
    public void Describe(HeadedTable table, Func<int, ColumnUse?>? mapped = null)
    {
        foreach (var (index, header) in table.Headers.Index().Where(header => header.Item.Length > 0))
        {
            var (column, unit) = uses.GetValueOrDefault(index);
            Columns.Add(mapped?.Invoke(index) ?? new ColumnUse(header, column, unit));
        }

        ReportUnused();
    }

    public void ReportUnused()
    {
        var unused = Columns.FindAll(use => use.Column is null).ConvertAll(use => UserText.Shorten(use.Header));
        if (unused.Count > 0)
        {
            var named = string.Join(", ", unused.Take(MostUnusedNamed));
            var others = unused.Count - MostUnusedNamed;
            var more = others > 0 ? Say($" and {others} more", $" og {others} til") : Verbatim("");
            Draft.WarnOnce(null, $"columns not used: {named}{more}", $"kolonner som ikke brukes: {named}{more}");
        }
    }
}
