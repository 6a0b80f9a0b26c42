using System.Globalization;

namespace RiskPipeline.Reporting.Csv;

/// <summary>
/// Numbers to a set count of significant digits, with a decimal point and no trailing zeros.
/// A national run writes thirty million, and the general formatter takes five times as long.
/// </summary>
internal static class NumberText
{
    public const int MostBytes = 32;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Writes a finite number as UTF-8 and returns the count of bytes. Whole digits are never rounded away.</summary>
    /// <param name="digits">At most 10.</param>
    public static int Write(double value, int digits, Span<byte> bytes)
    {
        const int IndexOfOne = 5;
        var size = Math.Abs(value);
        if (size is < 1e-5 or >= 1e15)
        {
            (value + 0.0).TryFormat(bytes, out var general, "G7", CultureInfo.InvariantCulture);
            return general;
        }

        // The binary exponent gives the decimal one, or one less.
        var exponent = Math.Max((Math.ILogB(size) * 1233) >> 12, -IndexOfOne);
        exponent += size >= PowersOfTen[exponent + 1 + IndexOfOne] ? 1 : 0;
        var decimals = Math.Max(0, digits - 1 - exponent);
        var scaled = (ulong)(long)((size * PowersOfTen[decimals + IndexOfOne]) + 0.5);
        for (; decimals > 0 && scaled % 10 == 0; decimals--)
        {
            scaled /= 10;
        }

        var length = 0;
        if (value < 0)
        {
            bytes[length++] = (byte)'-';
        }

        scaled.TryFormat(bytes[length..], out var count, default, CultureInfo.InvariantCulture);
        if (decimals == 0)
        {
            return length + count;
        }

        // Move the decimals right, to make room for the point and for any zeros before them.
        var figure = bytes[length..];
        var (whole, moved) = (Math.Max(count - decimals, 1), Math.Min(count, decimals));
        for (var i = 1; i <= decimals; i++)
        {
            figure[whole + 1 + decimals - i] = i <= moved ? figure[count - i] : (byte)'0';
        }

        figure[whole] = (byte)'.';
        figure[0] = count > decimals ? figure[0] : (byte)'0';
        return length + whole + 1 + decimals;
    }
}
