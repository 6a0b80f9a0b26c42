using RiskPipeline.Ingest.Gathering;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Work;

/// <summary>One culvert's rows, while work and measurements change what they say.</summary>
internal sealed class RowSet(string id, List<Row> rows, Intake intake)
{
    public string Id => id;

    public List<Row> Rows => rows;

    public Intake Intake => intake;

    /// <summary>True where it has no date.</summary>
    public static bool IsBefore(double? day, double workDay) => day is null || day < workDay;

    public static Phrase Superseded(Phrase by, Phrase values) =>
        Say($"undated, and superseded by {by}: {values}", $"udatert, og erstattet av {by}: {values}");

    public bool IsFromCrew(Row row) =>
        row.Facts.Role == Role.Attachment
        && intake.Sources[row.Facts.From.Source].Format.StartsWith(WorklistFormat.Name, StringComparison.Ordinal);

    /// <summary>The file that it came from, or null where it is of a table that lists the culvert.</summary>
    public string? AddedBy(Row row) =>
        row.Facts.Role >= Role.Listing ? null : intake.Sources[row.Facts.From.Source].Name;

    public void Set(int index, Entry entry) => rows[index] = rows[index].With(entry);

    public void Set(int index, Column column, double number) =>
        Set(index, new Entry(column, number, null, Origin.Derived, rows[index].Facts.From));

    public void Drop(IEnumerable<int> indices, params IReadOnlyCollection<Column> columns)
    {
        foreach (var index in indices.ToList())
        {
            rows[index] = rows[index].Without(columns);
        }
    }

    /// <summary>Gives a row a zero where nothing that still stands says otherwise.</summary>
    public void Imply(int index, Column column)
    {
        if (!rows.Exists(row => row.Record.Mentions(column)))
        {
            Set(index, column, 0);
        }
    }

    public void Clear(Row by, Column[] columns, Func<Row, bool> isOlder) =>
        Edit(row =>
        {
            // A visit with only a year has its work at the start of it, and its sizes at the end.
            var isItself = row.Facts.From == by.Facts.From;
            if (isItself || !row.Record.Mentions(columns) || !isOlder(row))
            {
                return row;
            }

            NoteUndated(row, by, columns);
            return row.Without(columns);
        });

    /// <summary>
    /// An undated value may have been entered after the work, and its owner should know that it is not used.
    /// </summary>
    private void NoteUndated(Row row, Row by, Column[] columns)
    {
        var lost = columns
            .Select(row.Record.Find)
            .OfType<Entry>()
            .Where(entry => entry.Spell() != (by.Record.Find(entry.Column)?.Spell() ?? "0"))
            .ToList();
        if (row.SeenOn() is null && lost.Count > 0)
        {
            Warn(row, null, Superseded(intake.Describe(by.Facts.From), Listed(lost.ConvertAll(NameAndValue))));
        }
    }

    private static Phrase NameAndValue(Entry entry) =>
        Phrases.Join(Verbatim(" "), [InputWords.Name(entry.Column), InputWords.Value(entry)]);

    public List<int> Indices(Func<Row, bool> holds) => [.. Enumerable.Range(0, rows.Count).Where(i => holds(rows[i]))];

    public void Edit(Func<Row, Row> change)
    {
        for (var i = 0; i < rows.Count; i++)
        {
            rows[i] = change(rows[i]);
        }
    }

    public void Warn(Row row, Column? column, Phrase message) =>
        intake.Report(row.Facts.From, id, column, Severity.Warning, message);

    /// <summary>Reports a value that a row lacks, and makes it unreadable, so that the culvert is not passed.</summary>
    public Row Spoilt(Row row, Column column, Phrase message)
    {
        intake.Report(row.Facts.From, id, column, Severity.Error, message);
        return row.With(new Entry(column, 0, "", Origin.Invalid, row.Facts.From));
    }
}
