using System.Buffers;
using System.Text;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Reporting.Csv;

/// <summary>CSV in UTF-8 with line feeds. Its style is a setting, and never follows the locale.</summary>
internal static class CsvFile
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\r\n\t");

    /// <returns>The count of rows beneath the header.</returns>
    public static long Write(
        string path,
        IReadOnlyList<Heading> headings,
        IEnumerable<TableCell[]> rows,
        CsvStyle style
    )
    {
        using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
        var isForExcel = style == CsvStyle.Semicolon;
        file.Write(isForExcel ? Encoding.UTF8.Preamble : []);
        int[] digits = [.. headings.Select(heading => heading.Digits)];
        var scratch = new ArrayBufferWriter<byte>();
        var lines = 0L;
        foreach (var cells in rows.Prepend([.. headings.Select(heading => heading.Name)]))
        {
            var line = scratch.GetSpan(MostBytes(cells));
            file.Write(line[..WriteRow(cells, digits, isForExcel, line)]);
            lines++;
        }

        return lines - 1;
    }

    public static long Write<TRow>(string path, TableColumn<TRow>[] columns, IEnumerable<TRow> rows, CsvStyle style) =>
        Write(path, columns, columns.CellsOf(rows), style);

    private static int MostBytes(TableCell[] cells)
    {
        var characters = 0;
        foreach (var cell in cells)
        {
            characters += cell.Text?.Length ?? 0;
        }

        return (3 * characters) + (NumberText.MostBytes * cells.Length);
    }

    private static int WriteRow(TableCell[] cells, int[] digits, bool isForExcel, Span<byte> line)
    {
        var used = 0;
        for (var i = 0; i < cells.Length; i++)
        {
            if (cells[i].Text is { } text)
            {
                used += WriteText(text, line[used..]);
            }
            else if (cells[i].Number is { } number)
            {
                var length = NumberText.Write(number, digits[i], line[used..]);
                if (isForExcel)
                {
                    line.Slice(used, length).Replace((byte)'.', (byte)',');
                }

                used += length;
            }

            line[used++] = (byte)(isForExcel ? ';' : ',');
        }

        line[used - 1] = (byte)'\n';
        return used;
    }

    private static int WriteText(string text, Span<byte> bytes)
    {
        // A spreadsheet would run such a text as a formula. The apostrophe keeps it text.
        if (text[0] is '=' or '+' or '-' or '@' or '\t' or '\r')
        {
            text = "'" + text;
        }

        if (!text.AsSpan().ContainsAny(NeedQuotes))
        {
            return Encoding.UTF8.GetBytes(text, bytes);
        }

        var length = Encoding.UTF8.GetBytes(text.Replace("\"", "\"\""), bytes[1..]);
        bytes[0] = bytes[length + 1] = (byte)'"';
        return length + 2;
    }
}
