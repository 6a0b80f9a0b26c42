using System.Globalization;
using System.Runtime.CompilerServices;

namespace RiskPipeline.Reporting.Wording;

/// <summary>
/// Numbers to a set count of significant digits, with a decimal point and no trailing zeros.
/// A national run writes thirty million, and the general formatter takes five times as long.
/// </summary>
internal static class NumberText
{
    /// <summary>The room that a number needs.</summary>
    public const int MostBytes = 40;

    private const int IndexOfOne = 5;

    private static ReadOnlySpan<double> PowersOfTen =>
        [
            1e-5,
            1e-4,
            1e-3,
            1e-2,
            1e-1,
            1,
            1e1,
            1e2,
            1e3,
            1e4,
            1e5,
            1e6,
            1e7,
            1e8,
            1e9,
            1e10,
            1e11,
            1e12,
            1e13,
            1e14,
            1e15,
        ];

    /// <summary>
    /// Writes a finite number as UTF-8 and returns the count of bytes. Whole digits are never rounded away.
    /// </summary>
    /// <param name="digits">At most 10.</param>
    public static int Write(double value, int digits, Span<byte> bytes)
    {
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

        var exponent = Exponent(size);
        var decimals = Math.Max(0, digits - 1 - exponent);
        var scaled = double.ConvertToIntegerNative<long>((size * PowersOfTen[decimals + IndexOfOne]) + 0.5);

        // Rounding up may have added a whole digit.
        var whole = Math.Max(exponent + 1, 1);
        whole += scaled >= PowersOfTen[whole + decimals + IndexOfOne] ? 1 : 0;
        bytes[0] = (byte)'-';
        var sign = value < 0 ? 1 : 0;
        return sign + WriteDigits((ulong)scaled, whole, decimals, bytes[sign..]);
    }

    /// <summary>The decimal exponent. The binary one gives it, or one less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Exponent(double size)
    {
        var exponent = Math.Max((((int)(BitConverter.DoubleToInt64Bits(size) >> 52) - 1023) * 1233) >> 12, -IndexOfOne);
        return exponent + (size >= PowersOfTen[exponent + 1 + IndexOfOne] ? 1 : 0);
    }

    private static int WriteDigits(ulong scaled, int whole, int decimals, Span<byte> bytes)
    {
        for (; decimals > 0 && scaled % 10 == 0; decimals--)
        {
            scaled /= 10;
        }

        var length = decimals == 0 ? whole : whole + 1 + decimals;
        for (var place = length - 1; place >= 0; place--)
        {
            if (place == whole)
            {
                bytes[place] = (byte)'.';
                continue;
            }

            (scaled, var digit) = Math.DivRem(scaled, 10);
            bytes[place] = (byte)('0' + digit);
        }

        return length;
    }
}
