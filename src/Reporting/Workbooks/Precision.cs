using RiskPipeline.Reporting.Tables;

namespace RiskPipeline.Reporting.Workbooks;

internal static class Precision
{
    private const int MostDecimals = 15;

    private static readonly double[] PowersOfTen = [.. Enumerable.Range(0, MostDecimals + 1).Select(exponent => Math.Pow(10, exponent))];

    /// <summary>To the column's significant digits, as in the CSV. Seventeen would double a national workbook's size.</summary>
    public static double Rounded(this Heading heading, double value)
    {
        if (double.IsInteger(value))
        {
            return value;
        }

        var decimals = Math.Max(0, heading.Digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value))));
        return decimals > MostDecimals ? value : Math.Round(value * PowersOfTen[decimals], MidpointRounding.AwayFromZero) / PowersOfTen[decimals];
    }
}
