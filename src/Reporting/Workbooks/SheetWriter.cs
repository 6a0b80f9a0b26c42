using System.Buffers;
using System.Text;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Reporting.Workbooks;

/// <param name="Folder">For the temporary files.</param>
internal sealed record SheetOptions(string Folder, Language Language, int RowsPerSheet);

/// <summary>Streams a table's rows as SpreadsheetML (ECMA-376), to one sheet or where it is too long to several.</summary>
internal sealed class SheetWriter(SheetFrame frame, IReadOnlyList<Heading> headings, SheetOptions options) : IDisposable
{
    private const int FlushBytes = 1 << 16;

    private readonly ArrayBufferWriter<byte> xml = new(2 * FlushBytes);
    private readonly List<DeflatedPart> sheets = [];
    private readonly byte[][] numberStarts = Array.ConvertAll(frame.Styles, style => Start("", style, "<v>"));
    private readonly byte[][] textStarts = Array.ConvertAll(frame.Styles, TextStart);
    private readonly byte[][] sharedStarts = Array.ConvertAll(frame.Styles, style => Start(" t=\"s\"", style, "<v>"));
    private readonly bool[] isComputed = [.. headings.Select(IsComputed)];
    private readonly int[] digits = [.. headings.Select(heading => heading.Digits)];
    private readonly int priorityColumn = headings.Select(heading => heading.Name).ToList().IndexOf("priority");
    private readonly int idColumn = headings.Select(heading => heading.Name).ToList().IndexOf("id");
    private readonly Dictionary<string, byte[]> priorityStarts = [];

    /// <summary>Null where every text stands in its cell.</summary>
    public SharedTexts? SharedTexts { get; init; }

    /// <summary>The significant digits that a computed figure keeps. Null for those of the CSV.</summary>
    public int? ComputedDigits { get; init; }

    public IReadOnlyList<DeflatedPart> Sheets => sheets;

    public void Write(IEnumerable<TableCell[]> rows)
    {
        StartSheet();
        var used = 0;
        foreach (var row in rows)
        {
            if (used == options.RowsPerSheet)
            {
                EndSheet();
                StartSheet();
                used = 0;
            }

            WriteRow(row);
            used++;
        }

        EndSheet();
    }

    public void Dispose() => sheets.ForEach(sheet => sheet.Dispose());

    // Positions and prices have more digits than the rest, and a size names a product.
    private static bool IsComputed(Heading heading) =>
        heading is { Kind: CellKind.Number, Digits: Heading.UsualDigits, Unit: not "m" };

    private static byte[] Start(string type, int? style, string content) =>
        Encoding.UTF8.GetBytes(style is null ? $"<c{type}>{content}" : $"<c{type} s=\"{style}\">{content}");

    private static byte[] TextStart(int? style) => Start(" t=\"inlineStr\"", style, "<is>");

    private void StartSheet()
    {
        sheets.Add(new DeflatedPart(options.Folder));
        xml.Write(frame.Head);
    }

    private void EndSheet()
    {
        xml.Write(frame.Tail);
        Flush();
    }

    private void Flush()
    {
        sheets[^1].Write(xml.WrittenSpan);
        xml.ResetWrittenCount();
    }

    // Rows and cells with no reference follow one another.
    private void WriteRow(TableCell[] cells)
    {
        xml.Write("<row>"u8);
        for (var column = 0; column < cells.Length; column++)
        {
            WriteCell(column, cells[column]);
        }

        xml.Write("</row>"u8);
        if (xml.WrittenCount >= FlushBytes)
        {
            Flush();
        }
    }

    private void WriteCell(int column, TableCell cell)
    {
        if (cell.Text is { } text)
        {
            WriteText(column, text);
        }
        else if (cell.Number is { } number)
        {
            WriteValue(numberStarts[column], number, digits[column], isComputed[column] ? ComputedDigits : null);
        }
        else
        {
            xml.Write("<c/>"u8);
        }
    }

    private void WriteValue(byte[] start, double number, int usualDigits, int? fewerDigits)
    {
        var end = "</v></c>"u8;
        var room = xml.GetSpan(start.Length + NumberText.MostBytes + end.Length);
        start.CopyTo(room);
        var figure = room[start.Length..];
        var length = fewerDigits is { } fewer
            ? NumberText.WriteRounded(number, fewer, figure)
            : NumberText.Write(number, usualDigits, figure);
        end.CopyTo(figure[length..]);
        xml.Advance(start.Length + length + end.Length);
    }

    private byte[] PriorityStart(string word)
    {
        if (!priorityStarts.TryGetValue(word, out var start))
        {
            start = TextStart(frame.StyleOfPriority(word));
            priorityStarts.Add(word, start);
        }

        return start;
    }

    private void WriteText(int column, string text)
    {
        // An id never repeats, and a priority has a style of its own.
        var mayBeShared = column != idColumn && column != priorityColumn;
        if (mayBeShared && SharedTexts?.NumberOf(text) is { } number)
        {
            WriteValue(sharedStarts[column], number, 0, null);
            return;
        }

        xml.Write(column == priorityColumn ? PriorityStart(text) : textStarts[column]);
        CellText.Write(text, options.Language, xml);
        xml.Write("</is></c>"u8);
    }
}
