using System.Globalization;
using System.Runtime.CompilerServices;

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
        if (size == 0)
        {
            bytes[0] = (byte)'0';
            return 1;
        }

        if (size is < 1e-5 or >= 1e15)
        {
            value.TryFormat(bytes, out var general, "G7", CultureInfo.InvariantCulture);
            return general;
        }

        // The binary exponent gives the decimal one, or one less.
        var exponent = Math.Max((Math.ILogB(size) * 1233) >> 12, -IndexOfOne);
        exponent += size >= PowersOfTen[exponent + 1 + IndexOfOne] ? 1 : 0;
        var decimals = Math.Max(0, digits - 1 - exponent);
        var scaled = unchecked((ulong)double.ConvertToIntegerNative<long>((size * PowersOfTen[decimals + IndexOfOne]) + 0.5));
        for (; decimals > 0 && scaled % 10 == 0; decimals--)
        {
            scaled /= 10;
        }

        // Rounding up may have added a whole digit.
        var whole = Math.Max(exponent + 1, 1);
        whole += scaled >= PowersOfTen[whole + decimals + IndexOfOne] ? 1 : 0;
        var (first, point) = (value < 0 ? 1 : 0, (value < 0 ? 1 : 0) + whole);
        bytes[0] = (byte)'-';
        bytes[point] = (byte)'.';
        WriteDigits(WriteDigits(scaled, bytes.Slice(point + 1, decimals)), bytes[first..point]);
        return decimals == 0 ? point : point + 1 + decimals;
    }

    /// <summary>Fills the span with the number's last digits, and returns those that are left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong WriteDigits(ulong number, Span<byte> digits)
    {
        for (var i = digits.Length - 1; i >= 0; i = unchecked(i - 1))
        {
            (number, var digit) = Math.DivRem(number, 10);
            digits[i] = unchecked((byte)('0' + digit));
        }

        return number;
    }
}
