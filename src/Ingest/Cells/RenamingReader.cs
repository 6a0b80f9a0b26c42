namespace RiskPipeline.Ingest.Cells;

/// <summary>Puts the native text in place of the owner's before a cell is read.</summary>
internal sealed class RenamingReader(CellReader inner, IReadOnlyDictionary<string, string> values)
    : RepeatReader<string>(inner.Column)
{
    public override void Read(ReadOnlySpan<char> cell, bool isNumber, Draft draft)
    {
        if (Meaning(cell) is { Length: > 0 } text)
        {
            inner.Read(text, isNumber, draft);
        }
    }

    protected override string Interpret(string cell) =>
        values
            .Where(pair => pair.Key.Trim().Equals(cell, StringComparison.OrdinalIgnoreCase))
            .Select(pair => pair.Value.Trim())
            .FirstOrDefault(cell);
}
