using System.Runtime.CompilerServices;

namespace RiskPipeline.Compute.Methods.Numerics;

/// <summary>
/// Friction and weir flow need several hundred cube roots for each culvert. <see cref="Math.Cbrt"/> is a call into the
/// C library, which took a tenth of an assessment.
/// </summary>
internal static class CubeRoot
{
    // A third of a double's bits has a third of its exponent, and lacks two thirds of the exponent's bias.
    private const long BiasLacking = (2 * 1023 / 3L) << 52;

    /// <summary>To eleven digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Of(double value)
    {
        if (value is not (> 1e-100 and < 1e100))
        {
            return Math.Cbrt(value);
        }

        // The guess is within 6 %, and each step of Halley's method cubes the error.
        var guess = BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(value) / 3) + BiasLacking);
        return Improved(Improved(guess, value), value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Improved(double root, double value)
    {
        var cube = root * root * root;
        return root * (cube + (2 * value)) / ((2 * cube) + value);
    }
}
