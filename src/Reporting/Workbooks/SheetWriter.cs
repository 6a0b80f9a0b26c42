using System.Buffers;
using System.Text;
using RiskPipeline.Engineering;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Reporting.Workbooks;

/// <param name="Folder">For the temporary files.</param>
internal sealed record SheetOptions(string Folder, Language Language, int RowsPerSheet);

/// <summary>Streams a table's rows as SpreadsheetML (ECMA-376), to one sheet or where it is too long to several.</summary>
internal sealed class SheetWriter(SheetFrame frame, IReadOnlyList<Heading> headings, SheetOptions options) : IDisposable
{
    private const int FlushBytes = 1 << 16;

    private static readonly SearchValues<char> NeedEscapes = SearchValues.Create("&<>\r");

    private readonly ArrayBufferWriter<byte> xml = new(2 * FlushBytes);
    private readonly List<DeflatedPart> sheets = [];
    private readonly byte[][] numberStarts = Array.ConvertAll(frame.Styles, style => Start("", style, "<v>"));
    private readonly byte[][] textStarts = Array.ConvertAll(frame.Styles, TextStart);
    private readonly int[] digits = [.. headings.Select(heading => heading.Digits)];
    private readonly int priorityColumn = headings.Select(heading => heading.Name).ToList().IndexOf("priority");
    private readonly Dictionary<string, byte[]> priorityStarts = [];

    public IReadOnlyList<DeflatedPart> Sheets => sheets;

    public void Write(IEnumerable<Cell[]> rows)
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
    private void WriteRow(Cell[] cells)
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

    private void WriteCell(int column, Cell cell)
    {
        if (cell.Number is { } number)
        {
            xml.Write(numberStarts[column]);
            xml.Advance(NumberText.Write(number, digits[column], xml.GetSpan(NumberText.MostBytes)));
            xml.Write("</v></c>"u8);
        }
        else if (cell.Text is { } text)
        {
            xml.Write(column == priorityColumn ? PriorityStart(text) : textStarts[column]);
            WriteText(CellText.Of(text, options.Language));
            xml.Write("</is></c>"u8);
        }
        else
        {
            xml.Write("<c/>"u8);
        }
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

    private void WriteText(string text)
    {
        var hasOuterSpace = char.IsWhiteSpace(text[0]) || char.IsWhiteSpace(text[^1]);
        xml.Write(hasOuterSpace ? "<t xml:space=\"preserve\">"u8 : "<t>"u8);
        if (text.AsSpan().ContainsAny(NeedEscapes))
        {
            text = text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\r", "&#13;");
        }

        xml.Advance(Encoding.UTF8.GetBytes(text, xml.GetSpan(Encoding.UTF8.GetMaxByteCount(text.Length))));
        xml.Write("</t>"u8);
    }
}
