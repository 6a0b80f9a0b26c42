using RiskPipeline.Ingest.Files;

namespace RiskPipeline.Ingest.Tables;

/// <summary>
/// Delimited text, as RFC 4180 has it and as people type it: a quote counts only at the start of a cell, so that 24"
/// swallows no rows, and each row knows its line.
/// </summary>
internal sealed class CsvRows(TextReader reader, char delimiter, int maxFieldChars) : Rows
{
    private const int MostCells = 20_000;

    private readonly List<(int Start, int Length, bool HasQuotes)> cells = [];
    private char[] buffer = new char[1 << 16];
    private int next;
    private int filled;
    private bool isAtEnd;
    private int line = 1;

    public override int Count => cells.Count;

    /// <summary>The file as split by each delimiter that it may have.</summary>
    public static RawTable[] Readings(InputFile file) =>
        [
            .. from delimiter in ",;\t|"
            where delimiter == ',' || file.HeadText?.Contains(delimiter) == true
            select new RawTable(file.Name, "CSV", file.Settings, () => Open(file, delimiter)) { Delimiter = delimiter },
        ];

    private static CsvRows Open(InputFile file, char delimiter) =>
        new(file.OpenText(), delimiter, file.Settings.MaxFieldChars);

    public override void Dispose() => reader.Dispose();

    protected override ReadOnlySpan<char> Cell(int index) =>
        cells[index] is var (start, length, hasQuotes) && hasQuotes
            ? new string(buffer, start, length).Replace("\"\"", "\"")
            : buffer.AsSpan(start, length);

    protected override bool Advance()
    {
        Number = line;
        while (next < filled || !isAtEnd)
        {
            if (TrySplit())
            {
                return true;
            }

            Refill();
        }

        return false;
    }

    /// <summary>Finds the cells of the next row. False where the buffer ends before the row does.</summary>
    private bool TrySplit()
    {
        cells.Clear();
        var text = buffer.AsSpan(0, filled);
        var at = next;
        var breaks = 0;
        while (true)
        {
            var start = at;
            while (at < text.Length && text[at] == ' ')
            {
                at++;
            }

            var opening = at;
            var closing = -1;
            if (at < text.Length && text[at] == '"')
            {
                closing = ClosingQuote(text, at + 1);
                if (closing < 0)
                {
                    return isAtEnd ? throw OpenQuote(line + breaks) : false;
                }

                breaks += text[at..closing].Count('\n');
                at = closing + 1;
            }

            while (at < text.Length && text[at] != delimiter && text[at] is not ('\n' or '\r'))
            {
                at++;
            }

            // A carriage return needs the next character too.
            if (at + 1 >= text.Length && !isAtEnd)
            {
                return false;
            }

            Add(text, start, at, opening, closing);
            if (at == text.Length || text[at] != delimiter)
            {
                if (breaks > 0 && cells.Exists(HoldsRows))
                {
                    throw StrayQuote();
                }

                IsUnterminated = at == text.Length;
                next = text[at..] switch
                {
                    [] => at,
                    ['\r', '\n', ..] => at + 2,
                    _ => at + 1,
                };
                line += breaks + 1;
                return true;
            }

            at++;
        }
    }

    /// <summary>
    /// Whether a quoted cell has swallowed rows. People type a lone quote for "the same as above":
    /// <code>
    /// K1,",600
    /// K2,",800
    /// </code>
    /// The first quote opens a cell and the second closes it, which is valid CSV that loses K2. Such a cell has a
    /// row's delimiters on each line, with no space after them as there is in prose.
    /// </summary>
    private bool HoldsRows((int Start, int Length, bool HasQuotes) cell)
    {
        var text = buffer.AsSpan(cell.Start, cell.Length);
        var breaks = text.Count('\n');
        var delimiters = text.Count(delimiter);
        return breaks > 0
            && cells.Count > 2
            && delimiters >= (long)breaks * (cells.Count - 1)
            && 2 * text.Count([delimiter, ' ']) < delimiters;
    }

    private static InvalidDataException OpenQuote(int line) =>
        new($"the quote that opens in line {line} is never closed, so the file may be cut off");

    private InvalidDataException StrayQuote() => new($"a stray quote in line {line} runs on into the lines below it");

    private void Add(ReadOnlySpan<char> text, int start, int end, int opening, int closing)
    {
        if (end - start > maxFieldChars || cells.Count == MostCells)
        {
            throw cells.Count == MostCells
                ? new InvalidDataException($"line {line} has more than {MostCells} cells")
                : Limits.FieldTooLong(line, maxFieldChars);
        }

        if (closing >= 0 && text[(closing + 1)..end].IsWhiteSpace())
        {
            cells.Add((opening + 1, closing - opening - 1, text[(opening + 1)..closing].Contains('"')));
        }
        else if (closing >= 0 && text[start..end].ContainsAny('\n', '\r'))
        {
            throw StrayQuote();
        }
        else
        {
            // Spreadsheets keep leading zeros as ="007".
            var isFormula = text[start..end] is ['=', '"', .., '"'];
            cells.Add(isFormula ? (start + 2, end - start - 3, false) : (start, end - start, false));
        }
    }

    private static int ClosingQuote(ReadOnlySpan<char> text, int from)
    {
        while (text[from..].IndexOf('"') is var offset and >= 0)
        {
            from += offset + 1;
            if (from == text.Length || text[from] != '"')
            {
                return from - 1;
            }

            from++;
        }

        return -1;
    }

    private void Refill()
    {
        var rest = buffer.AsSpan(next, filled - next);
        if (rest.Length == buffer.Length)
        {
            buffer =
                rest.Length <= 4L * maxFieldChars
                    ? new char[2 * buffer.Length]
                    : throw Limits.FieldTooLong(line, maxFieldChars);
        }

        rest.CopyTo(buffer);
        next = 0;
        filled = rest.Length + reader.ReadBlock(buffer.AsSpan(rest.Length));
        isAtEnd = filled < buffer.Length;
    }
}
