using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RiskPipeline.Reporting.Wording;

/// <summary>
/// Numbers to a set count of significant digits, with a decimal point and no trailing zeros.
/// A national run writes thirty million, and the general formatter takes five times as long.
/// </summary>
internal static class NumberText
{
    /// <summary>The room that a number needs. More is overwritten than is kept.</summary>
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

    /// <summary>
    /// The number that <see cref="Write"/> spells. Seventeen digits would double a national workbook's size.
    /// </summary>
    public static double Rounded(double value, int digits)
    {
        var size = Math.Abs(value);
        if (size is < 1e-5 or >= 1e15)
        {
            Span<byte> text = stackalloc byte[MostBytes];
            return double.Parse(text[..Write(value, digits, text)], CultureInfo.InvariantCulture);
        }

        var scale = PowersOfTen[Math.Max(0, digits - 1 - Exponent(size)) + IndexOfOne];
        return Math.CopySign(Math.Floor((size * scale) + 0.5) / scale, value);
    }

    /// <summary>The decimal exponent. The binary one gives it, or one less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Exponent(double size)
    {
        var exponent = Math.Max((((int)(BitConverter.DoubleToInt64Bits(size) >> 52) - 1023) * 1233) >> 12, -IndexOfOne);
        return exponent + (size >= PowersOfTen[exponent + 1 + IndexOfOne] ? 1 : 0);
    }

    /// <summary>
    /// All sixteen digits at once, since a loop over them would mispredict its end at nearly every number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteDigits(ulong scaled, int whole, int decimals, Span<byte> bytes)
    {
        const int Lanes = 16;
        var (high, low) = Math.DivRem(scaled, 100_000_000);
        var digits = Vector128.Create(high == 0 ? 0 : DigitPerByte(high), DigitPerByte(low)).AsByte();
        var trailingZeros =
            BitOperations.LeadingZeroCount(
                Vector128.GreaterThan(digits, Vector128<byte>.Zero).ExtractMostSignificantBits()
            ) - Lanes;
        var text = digits | Vector128.Create((byte)'0');
        Vector128
            .ShuffleNative(text, Vector128.CreateSequence((byte)(Lanes - decimals - whole), (byte)1))
            .CopyTo(bytes);
        bytes[whole] = (byte)'.';
        Vector128
            .ShuffleNative(text, Vector128.CreateSequence((byte)(Lanes - decimals), (byte)1))
            .CopyTo(bytes[(whole + 1)..]);
        return trailingZeros >= decimals ? whole : whole + 1 + decimals - trailingZeros;
    }

    /// <summary>
    /// Eight digits, the first in the lowest byte. Each step halves every group, dividing them all by one
    /// multiplication.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong DigitPerByte(ulong number)
    {
        unchecked
        {
            var fours = (number / 10_000) | ((number % 10_000) << 32);
            var hundreds = ((fours * 10_486) >> 20) & 0x0000_007F_0000_007F;
            var twos = hundreds | ((fours - (100 * hundreds)) << 16);
            var tens = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
            return tens | ((twos - (10 * tens)) << 8);
        }
    }
}
