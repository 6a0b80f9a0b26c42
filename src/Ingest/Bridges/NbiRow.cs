using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Bridges;

/// <summary>One row of the delimited file, whose texts are quoted with apostrophes.</summary>
internal sealed class NbiRow(Rows row, Dictionary<NbiItem, int> places, HeadedTable table)
{
    /// <summary>Mends a row that is too long, since a comma within a quoted text has split it.</summary>
    public static Rows Rejoined(Rows row, int width)
    {
        if (row.Count <= width)
        {
            return row;
        }

        List<string> cells = [.. row.ToArray()];
        for (var i = 0; i < cells.Count - 1; i++)
        {
            while (cells[i] is ['\'', ..] and not [_, .., '\''] && i < cells.Count - 1 && cells.Count > width)
            {
                cells[i] += ", " + cells[i + 1];
                cells.RemoveAt(i + 1);
            }
        }

        return cells.Count < row.Count ? TypedRows.One(row.Number, cells) : row;
    }

    /// <summary>Without quotes and padding. Empty where the file lacks the item.</summary>
    public string this[NbiItem item]
    {
        get
        {
            var cell = row[places[item]].ToString();

            // A file that has been through a data frame has its codes as 39460947.0.
            if (cell is [_, .., '.', '0'] && cell[..^2].All(char.IsAsciiDigit))
            {
                return cell[..^2];
            }

            var text = cell is ['\'', .., '\''] ? cell[1..^1].Trim() : cell;
            return item.IsLargeWhole && !IsNumber(item) ? Ungrouped(text) : text;
        }
    }

    /// <summary>Whether the file holds the cell as a number, so that its point is a decimal one.</summary>
    public bool IsNumber(NbiItem item) => row.IsNumber(places[item]);

    public double? Number(NbiItem item) => Numeral.Parse(this[item]);

    /// <summary>A numeric code, with or without its leading zeros.</summary>
    public int? Code(NbiItem item) =>
        Number(item) is >= 0 and < 1e6 and var code && double.IsInteger(code) ? (int)code : null;

    /// <summary>A whole number as digits alone. Any other text stays as it is, for its reader to refuse.</summary>
    private string Ungrouped(string cell)
    {
        if (cell.All(char.IsAsciiDigit) || !Numeral.TryRead(cell, out var numeral) || numeral.Length < cell.Length)
        {
            return cell;
        }

        var value = numeral.IsAmbiguous && PartsThousands(numeral) ? Math.Round(numeral.Value * 1000) : numeral.Value;
        return double.IsInteger(value) ? value.ToString("0", CultureInfo.InvariantCulture) : cell;
    }

    /// <summary>In a whole number, 2,103 can only be thousands. But 2,000 may be 2 with three decimals.</summary>
    private bool PartsThousands(Numeral numeral)
    {
        if (!double.IsInteger(numeral.Value))
        {
            return true;
        }

        if (table.Conventions.SetMark is { } mark)
        {
            return mark != numeral.Mark;
        }

        return table.Conventions.GroupsBy(numeral.Mark) || !table.Conventions.IsDecimal(numeral.Mark);
    }
}
