using RiskPipeline.Ingest.Spellings;

namespace RiskPipeline.Ingest.Tables;

/// <summary>
/// Refuses tables stacked under different headers, whose rows would pass for titles or be read in the wrong columns.
/// </summary>
internal sealed class HeaderGuard(string[] headers, Func<string[], bool> isAnyHeader)
{
    private readonly string[] folded = Fold(headers);
    private int numberIndex;

    /// <summary>
    /// Takes the rows down to the header. Another header right above it heads no rows, so nothing is lost.
    /// </summary>
    public void CheckAbove(Rows row, bool isNextToHeader)
    {
        if (!isNextToHeader && !HasNumber(row) && isAnyHeader(row.ToArray()))
        {
            throw Stacked(row.Number);
        }
    }

    /// <summary>Whether a row under the header is that header again, in another case or spacing.</summary>
    /// <exception cref="InvalidDataException">It is another header.</exception>
    public bool IsRepeat(Rows row) =>
        !HasNumber(row)
        && row.ToArray() is var cells
        && (Fold(cells).AsSpan().SequenceEqual(folded) || (isAnyHeader(cells) ? throw Stacked(row.Number) : false));

    private static string[] Fold(string[] cells) =>
        [.. cells.Select(cell => UserText.Fold(cell)).Reverse().SkipWhile(cell => cell.Length == 0)];

    private static InvalidDataException Stacked(int line) =>
        new(
            $"it has more than one header, and the one on line {line} differs. Put each table in a file or sheet of its own"
        );

    // The column that had a number last time nearly always has one again, so a row of data costs one look.
    private bool HasNumber(Rows row)
    {
        for (var tried = 0; tried <= row.Count; tried++)
        {
            if (row[numberIndex] is [>= '0' and <= '9', ..])
            {
                return true;
            }

            numberIndex = (numberIndex + 1) % row.Count;
        }

        return false;
    }
}
