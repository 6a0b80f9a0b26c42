using System.Buffers;
using System.Text;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Reporting.Csv;

/// <summary>RFC 4180 in UTF-8, with commas, decimal points and line feeds in any locale.</summary>
internal sealed class CsvFile : IDisposable
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\r\n\t");

    private readonly FileStream file;
    private byte[] buffer = new byte[1 << 16];
    private int used;

    private CsvFile(string path) =>
        file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);

    public static void Write(string path, IReadOnlyList<Heading> headings, IEnumerable<Cell[]> rows)
    {
        using var csv = new CsvFile(path);
        int[] digits = [.. headings.Select(heading => heading.Digits)];
        csv.WriteRow([.. headings.Select(heading => (Cell)heading.Name)], digits);
        foreach (var row in rows)
        {
            csv.WriteRow(row, digits);
        }

        csv.Flush();
    }

    public void Dispose() => file.Dispose();

    private void WriteRow(Cell[] cells, int[] digits)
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
                used += cells[i].Number is { } number ? NumberText.Write(number, digits[i], buffer.AsSpan(used)) : 0;
            }

            buffer[used++] = (byte)',';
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
