using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace RiskPipeline.Ingest.Containers;

/// <summary>
/// What a cell's number format means for its value: 20 % is held as 0.2, id 007 as 7, and a day as 45446.
/// </summary>
/// <param name="Zeros">The format, where it only pads a whole number.</param>
internal sealed partial record CellFormat(bool IsPercent = false, bool IsDate = false, string? Zeros = null)
{
    public static readonly CellFormat Plain = new();

    // The last day that Excel can show, in 9999.
    private const double LastDay = 2_958_465;

    private static readonly SearchValues<char> DateLetters = SearchValues.Create("ymdhsYMDHS");

    /// <summary>The formats that a workbook need not spell out: ECMA-376, part 1, 18.8.30.</summary>
    public static CellFormat BuiltIn(int id) =>
        id switch
        {
            9 or 10 => new(IsPercent: true),
            (>= 14 and <= 22) or (>= 27 and <= 36) or 45 or 47 or (>= 50 and <= 58) => new(IsDate: true),
            _ => Plain,
        };

    public static CellFormat Of(string code)
    {
        if (code is "" or "General")
        {
            return Plain;
        }

        var signs = Label().Replace(code, "");
        return new(
            signs.Contains('%'),
            signs.AsSpan().ContainsAny(DateLetters) && !signs.AsSpan().ContainsAny('#', '0', '?'),
            code.Length > 1 && code.All(letter => letter == '0') ? code : null
        );
    }

    /// <summary>The value as its author saw it.</summary>
    /// <param name="daysToEpoch">The days from 1899-12-30 to the workbook's day 0.</param>
    public object Show(double number, int daysToEpoch = 0)
    {
        if (IsPercent)
        {
            return (number * 100).ToString("0.0000######", CultureInfo.InvariantCulture) + " %";
        }

        if (IsDate && number + daysToEpoch is >= 0 and <= LastDay and var day)
        {
            return DateTime.FromOADate(day);
        }

        return Zeros is not null && double.IsInteger(number)
            ? number.ToString(Zeros, CultureInfo.InvariantCulture)
            : number;
    }

    // Text in quotes, a sign after a backslash, padding, and a colour or locale in brackets say nothing of the value.
    [GeneratedRegex(@"""[^""]*""|[\\_*].|\[[^\]]*\]", RegexOptions.NonBacktracking)]
    private static partial Regex Label();
}
