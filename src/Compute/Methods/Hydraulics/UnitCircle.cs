using System.Runtime.CompilerServices;

namespace RiskPipeline.Compute.Methods.Hydraulics;

/// <summary>Segments of a circle of diameter 1, by their height from 0 to 1.</summary>
internal static class UnitCircle
{
    public static double Area(double height)
    {
        // The closed form cancels to noise in a sliver, where the series is exact to rounding.
        if (height < 1e-5)
        {
            return 4.0 / 3 * height * Math.Sqrt(height) * (1 - (0.3 * height));
        }

        return (Arc(height) - ((1 - (2 * height)) * Chord(height))) / 4;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Chord(double height) => 2 * Math.Sqrt(height * (1 - height));

    /// <summary>The inverse of <see cref="Chord"/>, for a segment that is less than half the circle.</summary>
    public static double Height(double chord) => chord * chord / (2 * (1 + Math.Sqrt(1 - (chord * chord))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Arc(double height) => Math.Acos(1 - (2 * height));
}
