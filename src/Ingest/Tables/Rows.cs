using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Spellings;

namespace RiskPipeline.Ingest.Tables;

/// <summary>A table's rows from the top, one at a time, with the empty ones left out.</summary>
internal abstract class Rows : IDisposable
{
    /// <summary>The line, the sheet's row or the feature's number.</summary>
    public int Number { get; protected set; }

    public abstract int Count { get; }

    /// <summary>Whether the file ends in this row, with no line break.</summary>
    public bool IsUnterminated { get; protected set; }

    /// <summary>A cell's text, trimmed. Empty where the row has no such cell.</summary>
    public ReadOnlySpan<char> this[int index] => index >= 0 && index < Count ? UserText.Trim(Cell(index)) : [];

    public bool Read()
    {
        while (Advance())
        {
            if (HasTextFrom(0))
            {
                return true;
            }
        }

        return false;
    }

    public bool HasTextFrom(int index)
    {
        while (index < Count && this[index].IsEmpty)
        {
            index++;
        }

        return index < Count;
    }

    /// <summary>The cell as the file holds it. Null in a file of text.</summary>
    public virtual object? Value(int index) => null;

    public bool IsNumber(int index) => Value(index) is double or float or decimal;

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(index => this[index].ToString())];

    public abstract void Dispose();

    protected abstract bool Advance();

    protected abstract ReadOnlySpan<char> Cell(int index);
}

/// <summary>Rows from a file that holds numbers, dates and texts as such.</summary>
internal sealed class TypedRows(IEnumerable<(int Number, object?[] Values)> source, int maxFieldChars) : Rows
{
    private readonly IEnumerator<(int Number, object?[] Values)> rows = source.GetEnumerator();
    private object?[] values = [];
    private string?[] texts = [];

    public override int Count => values.Length;

    /// <summary>A single row, which has been read.</summary>
    public static TypedRows One(int number, IEnumerable<string> cells)
    {
        var row = new TypedRows([(number, [.. cells])], int.MaxValue);
        row.Read();
        return row;
    }

    public override object? Value(int index) => index >= 0 && index < Count ? values[index] : null;

    public override void Dispose() => rows.Dispose();

    protected override bool Advance()
    {
        if (!Corrupt.Guard(rows.MoveNext))
        {
            return false;
        }

        (Number, values) = rows.Current;
        texts = new string?[values.Length];
        return values.Any(value => value is string text && text.Length > maxFieldChars)
            ? throw Limits.FieldTooLong(Number, maxFieldChars)
            : true;
    }

    protected override ReadOnlySpan<char> Cell(int index) =>
        texts[index] ??= values[index] switch
        {
            DateTime day => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            byte[] => "(binary)",
            var value => Convert.ToString(value, CultureInfo.InvariantCulture),
        };
}
