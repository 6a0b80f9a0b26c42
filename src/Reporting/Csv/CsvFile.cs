using System.Buffers;
using System.Text;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Reporting.Csv;

/// <summary>CSV in UTF-8 with line feeds. Its style is a setting, and never follows the locale.</summary>
internal sealed class CsvFile : IDisposable
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\r\n\t");

    private readonly FileStream file;
    private readonly bool isForExcel;
    private byte[] buffer = new byte[1 << 16];
    private int used;

    private CsvFile(string path, CsvStyle style)
    {
        file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        isForExcel = style == CsvStyle.Semicolon;
        if (isForExcel)
        {
            Encoding.UTF8.Preamble.CopyTo(buffer);
            used = Encoding.UTF8.Preamble.Length;
        }
    }

    public static void Write(
        string path,
        IReadOnlyList<Heading> headings,
        IEnumerable<TableCell[]> rows,
        CsvStyle style = CsvStyle.Standard
    )
    {
        using var csv = new CsvFile(path, style);
        int[] digits = [.. headings.Select(heading => heading.Digits)];
        csv.WriteRow([.. headings.Select(heading => (TableCell)heading.Name)], digits);
        foreach (var row in rows)
        {
            csv.WriteRow(row, digits);
        }

        csv.Flush();
    }

    public void Dispose() => file.Dispose();

    private void WriteRow(TableCell[] cells, int[] digits)
    {
        for (var i = 0; i < cells.Length; i++)
        {
            if (cells[i].Text is { } text)
            {
                WriteText(text);
            }
            else
            {
                Reserve(NumberText.MostBytes);
                var length = cells[i].Number is { } number
                    ? NumberText.Write(number, digits[i], buffer.AsSpan(used))
                    : 0;
                if (isForExcel)
                {
                    buffer.AsSpan(used, length).Replace((byte)'.', (byte)',');
                }

                used += length;
            }

            buffer[used++] = (byte)(isForExcel ? ';' : ',');
        }

        buffer[used - 1] = (byte)'\n';
    }

    private void WriteText(string text)
    {
        // A spreadsheet would run such a text as a formula. The apostrophe keeps it text.
        if (text[0] is '=' or '+' or '-' or '@' or '\t' or '\r')
        {
            text = "'" + text;
        }

        Reserve((3 * text.Length) + 3);
        if (!text.AsSpan().ContainsAny(NeedQuotes))
        {
            used += Encoding.UTF8.GetBytes(text, buffer.AsSpan(used));
            return;
        }

        buffer[used++] = (byte)'"';
        used += Encoding.UTF8.GetBytes(text.Replace("\"", "\"\""), buffer.AsSpan(used));
        buffer[used++] = (byte)'"';
    }

    private void Reserve(int bytes)
    {
        if (used + bytes > buffer.Length)
        {
            Flush();
            buffer = bytes > buffer.Length ? new byte[bytes] : buffer;
        }
    }

    private void Flush()
    {
        file.Write(buffer, 0, used);
        used = 0;
    }
}
