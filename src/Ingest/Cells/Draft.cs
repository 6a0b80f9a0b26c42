using RiskPipeline.Ingest.Spellings;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Cells;

/// <summary>The record that is being read from a source. One draft serves all its rows in turn.</summary>
internal sealed class Draft(string file, int source, Action<Finding> report)
{
    private const int MostSaidOnce = 1000;

    // By column id. An entry is left from an earlier row unless it is present.
    private readonly Entry[] entries = new Entry[Columns.IdLimit];
    private readonly bool[] present = new bool[Columns.IdLimit];
    private readonly HashSet<(Column?, string)> said = [];
    private readonly HashSet<(Column?, string)> subjects = [];

    public string Id { get; private set; } = "";

    public Provenance From { get; private set; }

    public void Begin(int row, string id)
    {
        present.AsSpan().Clear();
        Id = id;
        From = new Provenance(source, row);
    }

    public void ForgetId() => Id = "";

    public bool Mentions(Column column) => present[column.Id];

    /// <summary>Whether it has a value that is not invalid.</summary>
    public bool Has(Column column) => Mentions(column) && entries[column.Id].Origin != Origin.Invalid;

    public double? Number(Column column) => Has(column) ? entries[column.Id].Number : null;

    public void Set(Column column, double number, Origin origin = Origin.Recorded) =>
        Put(new Entry(column, number, null, origin, From));

    public void Set(Column column, string text) => Put(new Entry(column, 0, text, Origin.Recorded, From));

    public void Remove(params ReadOnlySpan<Column> columns)
    {
        foreach (var column in columns)
        {
            present[column.Id] = false;
        }
    }

    /// <summary>Marks a value that was read as one that only stands in for the real thing.</summary>
    public void Mark(Column column, Origin origin)
    {
        if (Has(column))
        {
            entries[column.Id] = entries[column.Id] with { Origin = origin };
        }
    }

    /// <param name="cause">Follows the quoted cell in the message.</param>
    public void Invalid(Column column, ReadOnlySpan<char> cell, Phrase cause)
    {
        var quoted = UserText.Shorten(cell);
        Report(Severity.Error, column, Say($"'{quoted}' {cause}", $"«{quoted}» {cause}"));
        Spoil(column, cell);
    }

    public void Invalid(Column column, ReadOnlySpan<char> cell, string english, string norwegian) =>
        Invalid(column, cell, new Phrase(english, norwegian));

    public void Invalid(
        Column column,
        ReadOnlySpan<char> cell,
        PhraseText<InEnglish> english,
        PhraseText<InNorwegian> norwegian
    ) => Invalid(column, cell, Say(english, norwegian));

    /// <summary>Makes a value invalid, where the error has been reported.</summary>
    public void Spoil(Column column, ReadOnlySpan<char> cell) =>
        Put(new Entry(column, 0, UserText.Shorten(cell), Origin.Invalid, From));

    public void Warn(Column? column, Phrase message) => Report(Severity.Warning, column, message);

    public void Warn(Column? column, string english, string norwegian) => Warn(column, new(english, norwegian));

    public void Warn(Column? column, PhraseText<InEnglish> english, PhraseText<InNorwegian> norwegian) =>
        Warn(column, Say(english, norwegian));

    /// <summary>A warning about the whole source, given the first time only.</summary>
    public void WarnOnce(Column? column, Phrase message)
    {
        if (said.Count < MostSaidOnce && said.Add((column, message.English)))
        {
            report(Finding.Of(file, null, null, column?.Name, Severity.Warning, message));
        }
    }

    public void WarnOnce(Column? column, string english, string norwegian) => WarnOnce(column, new(english, norwegian));

    public void WarnOnce(Column? column, PhraseText<InEnglish> english, PhraseText<InNorwegian> norwegian) =>
        WarnOnce(column, Say(english, norwegian));

    /// <summary>
    /// Whether a subject, such as an unknown word, comes up for the first time. It spares every later row the making of
    /// a sentence that would be dropped.
    /// </summary>
    public bool IsFirstTime(Column? column, string subject) =>
        subjects.Count < MostSaidOnce && subjects.Add((column, subject));

    public void Report(Severity severity, Column? column, Phrase message) =>
        report(
            Finding.Of(file, From.Row > 0 ? From.Row : null, Id.Length > 0 ? Id : null, column?.Name, severity, message)
        );

    /// <summary>
    /// The entries come by column id. Their order shows in the results, so it must not be that of a file's columns.
    /// </summary>
    public CulvertRecord ToRecord()
    {
        var sorted = new Entry[present.AsSpan().Count(true)];
        var id = -1;
        for (var i = 0; i < sorted.Length; i++)
        {
            id = Array.IndexOf(present, true, id + 1);
            sorted[i] = entries[id];
        }

        return new(Id, sorted);
    }

    private void Put(in Entry entry)
    {
        ref var held = ref entries[entry.Column.Id];
        if (!Mentions(entry.Column))
        {
            held = entry;
            present[entry.Column.Id] = true;
            return;
        }

        // Two headings gave the same column.
        var isSurer = held.Origin != Origin.Invalid && Sureness.Of(entry) < Sureness.Of(held);
        var isSame = (entry.Number, entry.Text) == (held.Number, held.Text);
        var isBetterMarked = isSame && held.Origin != Origin.Invalid && entry.Origin < held.Origin;
        if (entry.Origin == Origin.Invalid || isSurer || isBetterMarked)
        {
            held = entry;
        }
        else if (Sureness.Of(entry) == Sureness.Of(held) && IsRounding(held, entry))
        {
            // The one that was not converted has the fewer digits.
            held = new[] { held, entry }.MinBy(value => (value.Spell().Length, value.Number));
        }
        else if (Sureness.Of(entry) == Sureness.Of(held) && !isSame)
        {
            ReportClash(held, entry);
        }
    }

    /// <summary>Whether both are one measurement in two units. For a place or a level, 1 % is another value.</summary>
    private static bool IsRounding(Entry held, Entry entry) =>
        (
            entry.Column.Unit is "km²" or "m³/s"
            || (entry.Column.Unit == "m" && CoreColumns.OfBarrel.Contains(entry.Column))
        )
        && Math.Abs(held.Number - entry.Number) <= 0.01 * Math.Max(held.Number, entry.Number);

    private void ReportClash(Entry held, Entry entry)
    {
        var first = InputWords.Value(held);
        var second = InputWords.Value(entry);
        var message = Say(
            $"{first} and {second} are different values for one column in the same row",
            $"{first} og {second} er ulike verdier for samme kolonne i samme rad"
        );
        Report(Severity.Error, entry.Column, message);
        Spoil(entry.Column, $"{held.Spell()} / {entry.Spell()}");
    }
}
