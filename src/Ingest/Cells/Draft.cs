using RiskPipeline.Contracts.Runs;
using RiskPipeline.Engineering.Inputs;

namespace RiskPipeline.Ingest.Cells;

/// <summary>The record that is being read from a source. One draft serves all its rows in turn.</summary>
internal sealed class Draft(string file, int source, Action<Finding> report)
{
    private readonly Entry[] entries = new Entry[Columns.All.Count];
    private readonly byte[] positions = new byte[256];
    private readonly HashSet<(Column?, string)> said = [];
    private int count;

    public string Id { get; private set; } = "";

    public Provenance From { get; private set; }

    public void Begin(int row, string id)
    {
        Array.Clear(positions);
        (count, Id, From) = (0, id, new Provenance(source, row));
    }

    public bool Mentions(Column column) => positions[column.Id] > 0;

    public double? Number(Column column) =>
        positions[column.Id] is var position and > 0 && entries[position - 1].Origin != Origin.Invalid ? entries[position - 1].Number : null;

    public void Set(Column column, double number, Origin origin = Origin.Recorded) => Put(new Entry(column, number, null, origin, From));

    public void Set(Column column, string text) => Put(new Entry(column, 0, text, Origin.Recorded, From));

    /// <summary>Marks a value that was read as one that only stands in for the real thing.</summary>
    public void Mark(Column column, Origin origin)
    {
        if (Number(column) is not null)
        {
            entries[positions[column.Id] - 1] = entries[positions[column.Id] - 1] with { Origin = origin };
        }
    }

    /// <param name="cause">Follows the quoted cell in the message.</param>
    public void Invalid(Column column, ReadOnlySpan<char> cell, string cause)
    {
        Report(Severity.Error, column, $"'{Words.Shorten(cell)}' {cause}");
        Spoil(column, cell);
    }

    /// <summary>Makes a value invalid, where the error has been reported.</summary>
    public void Spoil(Column column, ReadOnlySpan<char> cell) => Put(new Entry(column, 0, Words.Shorten(cell), Origin.Invalid, From));

    public void Warn(Column? column, string message) => Report(Severity.Warning, column, message);

    /// <summary>A warning about the whole source, given the first time only.</summary>
    public void WarnOnce(Column? column, string message)
    {
        if (said.Count < 1000 && said.Add((column, message)))
        {
            report(new Finding(file, null, null, column?.Name, Severity.Warning, message));
        }
    }

    public void Report(Severity severity, Column? column, string message) =>
        report(new Finding(file, From.Row > 0 ? From.Row : null, Id.Length > 0 ? Id : null, column?.Name, severity, message));

    public CulvertRecord ToRecord() => new(Id, entries[..count]);

    private void Put(in Entry entry)
    {
        if (positions[entry.Column.Id] == 0)
        {
            entries[count++] = entry;
            positions[entry.Column.Id] = (byte)count;
            return;
        }

        // Two headings gave the same column.
        ref var held = ref entries[positions[entry.Column.Id] - 1];
        if (entry.Origin == Origin.Invalid || (held.Origin != Origin.Invalid && entry.Origin < held.Origin))
        {
            held = entry;
        }
        else if (entry.Origin == held.Origin && (entry.Number, entry.Text) != (held.Number, held.Text))
        {
            Invalid(entry.Column, $"{held.Spell()} / {entry.Spell()}", "are different values for one column in the same row");
        }
    }
}
