using RiskPipeline.Ingest.Spellings;

namespace RiskPipeline.Ingest.Tables;

/// <summary>
/// How a whole table writes its values, which settles what a single cell leaves open. It costs one more pass over the
/// table, made only when a cell asks, and all rows count so that their order cannot matter.
/// </summary>
internal sealed class TableConventions(DecimalMark setting, HeadedTable? table = null)
{
    private readonly HashSet<int> columnsLikeCentimetres = [];
    private readonly HashSet<int> columnsWithFractions = [];
    private readonly Dictionary<int, double> largest = [];
    private readonly Dictionary<int, long> excessUnderTen = [];
    private bool isSurveyed;
    private bool hasPoints;
    private bool hasCommas;
    private bool groupsByPoint;
    private bool groupsByComma;
    private bool hasDayFirst;
    private bool hasMonthFirst;

    public char? SetMark { get; } =
        setting switch
        {
            DecimalMark.Point => '.',
            DecimalMark.Comma => ',',
            _ => null,
        };

    /// <summary>Null where the table's dates do not show it.</summary>
    public bool? IsMonthFirst => Surveyed().hasDayFirst == hasMonthFirst ? null : hasMonthFirst;

    /// <summary>Whether the mark in a number such as 1,234 can be taken as a decimal one.</summary>
    public bool IsDecimal(char mark) =>
        mark == '.'
            ? table?.Delimiter == ',' || Surveyed().hasPoints || !(hasCommas || groupsByPoint)
            : Surveyed().hasCommas || (!hasPoints && !groupsByComma && table?.Delimiter != ',');

    /// <summary>
    /// Whether the table has numbers such as 1,234,567 or 1,234.5, in which the mark can only part thousands.
    /// </summary>
    public bool GroupsBy(char mark) => mark == '.' ? Surveyed().groupsByPoint : Surveyed().groupsByComma;

    /// <summary>Whether a column has numbers from 10 to 100, which no opening has in metres or millimetres.</summary>
    public bool IsLikeCentimetres(int column) => Surveyed().columnsLikeCentimetres.Contains(column);

    /// <summary>Whether most of a column's numbers are under 10, as openings are in feet but not in inches.</summary>
    public bool IsMostlyUnderTen(int column) =>
        table is null || Surveyed().excessUnderTen.GetValueOrDefault(column) > 0;

    /// <summary>The size of a column's largest number.</summary>
    public double Largest(int column) => Surveyed().largest.GetValueOrDefault(column);

    /// <summary>
    /// Whether a column of openings has decimals or millimetres, or its table is written as in Europe. Feet and inches
    /// are mostly whole.
    /// </summary>
    public bool LooksMetric(int column) =>
        table is null or { Delimiter: ';' }
        || Largest(column) >= 200
        || hasCommas
        || columnsWithFractions.Contains(column);

    private TableConventions Surveyed()
    {
        if (!isSurveyed && table is not null)
        {
            isSurveyed = true;
            using var rows = table.OpenAfterHeader();
            while (rows.Read())
            {
                for (var i = 0; i < rows.Count; i++)
                {
                    Note(i, rows[i], rows.IsNumber(i));
                }
            }
        }

        return this;
    }

    private void Note(int column, ReadOnlySpan<char> cell, bool isNumber)
    {
        if (Dates.Slashed(cell) is var (first, second))
        {
            hasDayFirst |= first > 12;
            hasMonthFirst |= second > 12;
        }
        else if (Numeral.TryRead(cell, out var numeral) && numeral.Length == cell.Length)
        {
            hasPoints |= !isNumber && numeral is { Mark: '.', IsAmbiguous: false };
            hasCommas |= numeral is { Mark: ',', IsAmbiguous: false };
            groupsByPoint |= numeral.Mark != '.' && cell.Contains('.');
            groupsByComma |= numeral.Mark != ',' && cell.Contains(',');
            CountSize(column, numeral.Value);
            largest[column] = Math.Max(largest.GetValueOrDefault(column), Math.Abs(numeral.Value));
        }
        else
        {
            foreach (var number in Sizes.NumbersIn(cell).OfType<double>())
            {
                CountSize(column, number);
            }
        }
    }

    private void CountSize(int column, double number)
    {
        if (number is >= 10 and < 100)
        {
            columnsLikeCentimetres.Add(column);
        }

        if (!double.IsInteger(number))
        {
            columnsWithFractions.Add(column);
        }

        if (number > 0)
        {
            excessUnderTen[column] = excessUnderTen.GetValueOrDefault(column) + (number < 10 ? 1 : -1);
        }
    }
}
