using System.Runtime.CompilerServices;

namespace RiskPipeline.Compute.Methods.Numerics;

internal static class Places
{
    /// <summary>The index of a table's entry at or below a place, kept from 0 to the last.</summary>
    /// <exception cref="ArithmeticException">The place is not a number.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Below(double place, int last)
    {
        if (double.IsNaN(place))
        {
            throw new ArithmeticException("A table was asked about a value that is not a number.");
        }

        // A checked cast is a call into the runtime, and the clamp leaves it nothing to check.
        return double.ConvertToIntegerNative<int>(double.ClampNative(place, 0, last));
    }
}
