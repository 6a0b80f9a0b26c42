using System.Runtime.CompilerServices;

namespace RiskPipeline.Storage.Formats;

/// <summary>A number as whole digits times a power of ten. Seven digits take half the room of a double.</summary>
internal readonly record struct DecimalFigure(long Digits, int Exponent)
{
    /// <summary>As many as the CSV files give a computed figure.</summary>
    public const int UsualDigits = 7;

    public const int ExponentBits = 7;

    /// <summary>Added to an exponent to store it without a sign.</summary>
    public const int ExponentBias = 1 << (ExponentBits - 1);

    // With up to ten digits, these keep the exponent within its bits.
    private const double Smallest = 1e-50;
    private const double Largest = 1e50;

    private const int DoubleMantissaBits = 52;
    private const int DoubleExponentBias = 1023;

    // Parsed, since each must be the double nearest to it.
    private static readonly double[] PowersOfTen =
    [
        .. Enumerable.Range(0, ExponentBias + 1).Select(power => double.Parse($"1e{power}", null)),
    ];

    // A negative power of ten is no exact double, so the exact positive one divides instead.
    public double Value => Exponent < 0 ? Digits / PowersOfTen[-Exponent] : Digits * PowersOfTen[Exponent];

    /// <summary>False for zero, for what is not finite, and for sizes that no result has.</summary>
    public static bool CanHold(double value) => Math.Abs(value) is >= Smallest and <= Largest;

    /// <param name="value">One that <see cref="CanHold"/>.</param>
    /// <param name="digits">At most 10. Rounding up can give one more, as in 10,000,000.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DecimalFigure Rounded(double value, int digits)
    {
        var size = Math.Abs(value);

        // The binary exponent times log10(2), here 1233/4096, is the decimal exponent or one less.
        var binary = (int)(BitConverter.DoubleToInt64Bits(size) >> DoubleMantissaBits) - DoubleExponentBias;
        var exponent = ((binary * 1233) >> 12) - (digits - 1);
        var scaled = Over(size, exponent);
        if (scaled >= PowersOfTen[digits])
        {
            exponent++;
            scaled = Over(size, exponent);
        }

        return new(double.ConvertToIntegerNative<long>(Math.CopySign(scaled + 0.5, value)), exponent);
    }

    /// <summary>
    /// A finite number as one integer that SQL can take apart: the digits, and then the biased exponent in the low
    /// bits. Trailing zeros are dropped, since SQLite stores a smaller integer in fewer bytes.
    /// </summary>
    public static long Pack(double value, int digits)
    {
        if (Math.Abs(value) < Smallest)
        {
            return 0;
        }

        var (whole, exponent) = Rounded(Math.Clamp(value, -Largest, Largest), digits);
        while (whole % 10 == 0)
        {
            whole /= 10;
            exponent++;
        }

        return (whole << ExponentBits) + exponent + ExponentBias;
    }

    public static double Unpack(long packed) =>
        new DecimalFigure(packed >> ExponentBits, (int)(packed & ((1 << ExponentBits) - 1)) - ExponentBias).Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Over(double size, int exponent) =>
        exponent < 0 ? size * PowersOfTen[-exponent] : size / PowersOfTen[exponent];
}
