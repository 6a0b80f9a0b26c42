using System.Buffers;
using System.Buffers.Binary;
using System.Buffers.Text;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace RiskPipeline.Reporting.Wording;

/// <summary>
/// Numbers to a set count of significant digits, with a decimal point and no trailing zeros.
/// A national run writes a hundred million. The general formatter takes four times as long, and a plain loop or
/// the formatter of whole numbers twice.
/// </summary>
internal static class NumberText
{
    /// <summary>The room that a number needs.</summary>
    public const int MostBytes = 40;

    private const int IndexOfOne = 5;
    private const ulong NineDigits = 100_000_000;
    private const ulong EightZeros = 0x3030_3030_3030_3030;

    /// <summary>From 1e-5 to 1e15. The whole powers are exact, and so their inverses are the nearest doubles.</summary>
    private static readonly double[] PowersOfTen =
    [
        .. Enumerable
            .Range(-IndexOfOne, 21)
            .Select(power => power < 0 ? 1 / Math.Pow(10, -power) : Math.Pow(10, power)),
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
        return (ulong)scaled < NineDigits
            ? sign + WriteShort((ulong)scaled, whole, decimals, bytes[sign..])
            : sign + WriteLong((ulong)scaled, whole, decimals, bytes[sign..]);
    }

    public static string Of(double value, int digits)
    {
        Span<byte> bytes = stackalloc byte[MostBytes];
        return Encoding.ASCII.GetString(bytes[..Write(value, digits, bytes)]);
    }

    /// <summary>The number that <see cref="Write"/> spells. The very large and small stay as they are.</summary>
    public static double Rounded(double value, int digits)
    {
        var size = Math.Abs(value);
        if (size is < 1e-5 or >= 1e15)
        {
            return value;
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

    private static int WriteLong(ulong scaled, int whole, int decimals, Span<byte> bytes)
    {
        Utf8Formatter.TryFormat(scaled, bytes, out var length, new StandardFormat('D', (byte)(whole + decimals)));
        var fraction = bytes[whole..length].TrimEnd((byte)'0');
        fraction.CopyTo(bytes[(whole + 1)..]);
        bytes[whole] = (byte)'.';
        return fraction.IsEmpty ? whole : whole + 1 + fraction.Length;
    }

    /// <summary>
    /// The same for up to eight digits, which nearly all figures have, without a loop whose end no processor can
    /// foresee. Each write is of eight bytes. What it writes too much is overwritten, or lies beyond the end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteShort(ulong scaled, int whole, int decimals, Span<byte> bytes)
    {
        var digits = EightDigits(scaled);
        var spare = sizeof(ulong) - whole - decimals;
        if (spare >= 0)
        {
            var first = digits >> (8 * spare);
            BinaryPrimitives.WriteUInt64LittleEndian(bytes, first | EightZeros);
            BinaryPrimitives.WriteUInt64LittleEndian(bytes[(whole + 1)..], (first >> (8 * whole)) | EightZeros);
        }
        else
        {
            // Below one, with zeros after the point.
            BinaryPrimitives.WriteUInt64LittleEndian(bytes, EightZeros);
            BinaryPrimitives.WriteUInt64LittleEndian(bytes[(1 - spare)..], digits | EightZeros);
        }

        bytes[whole] = (byte)'.';
        var kept = decimals - (BitOperations.LeadingZeroCount(digits) / 8);
        return kept > 0 ? whole + 1 + kept : whole;
    }

    /// <summary>
    /// A digit in each byte, the first in the lowest. The number is split into fours, twos and ones, all parts at once:
    /// multiplying by 10486/2²⁰ divides each by 100, and by 103/2¹⁰ divides each by 10.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong EightDigits(ulong number)
    {
        unchecked
        {
            var fours = (number / 10_000) | ((number % 10_000) << 32);
            var hundreds = ((fours * 10486) >> 20) & 0x0000_007F_0000_007F;
            var twos = hundreds | ((fours - (100 * hundreds)) << 16);
            var tens = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
            return tens | ((twos - (10 * tens)) << 8);
        }
    }
}
