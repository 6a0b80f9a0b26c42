using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Bridges;

/// <summary>One row of the delimited file, whose texts are quoted with apostrophes.</summary>
internal sealed class NbiRow(Rows row, Dictionary<NbiItem, int> places, int width)
{
    private readonly List<string> cells = Rejoined(row.ToArray(), width);

    /// <summary>Whether it has cells beyond the header that no quoted text explains.</summary>
    public bool IsShifted => cells.Skip(width).Any(cell => cell.Length > 0);

    /// <summary>Without quotes and padding. Empty where the file lacks the item.</summary>
    public string this[NbiItem item]
    {
        get
        {
            var cell = cells.ElementAtOrDefault(places[item]) ?? "";

            // A file that has been through a data frame has its codes as 39460947.0.
            if (cell is [_, .., '.', '0'] && cell[..^2].All(char.IsAsciiDigit))
            {
                return cell[..^2];
            }

            return cell is ['\'', .., '\''] ? cell[1..^1].Trim() : cell;
        }
    }

    public double? Number(NbiItem item) => Numeral.Parse(this[item]);

    /// <summary>A numeric code, with or without its leading zeros.</summary>
    public int? Code(NbiItem item) =>
        Number(item) is >= 0 and < 1e6 and var code && double.IsInteger(code) ? (int)code : null;

    /// <summary>A comma within a quoted text has split it, and left the row too long.</summary>
    private static List<string> Rejoined(string[] parts, int width)
    {
        List<string> cells = [.. parts];
        for (var i = 0; i < cells.Count - 1 && cells.Count > width; i++)
        {
            while (cells[i] is ['\'', ..] and not [_, .., '\''] && i < cells.Count - 1 && cells.Count > width)
            {
                cells[i] += ", " + cells[i + 1];
                cells.RemoveAt(i + 1);
            }
        }

        return cells;
    }
}
