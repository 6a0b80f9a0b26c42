using System.Runtime.CompilerServices;

namespace RiskPipeline.Compute.Methods.Reliability;

/// <summary>
/// Strictly rising values at the places 0, 1, 2 and so on, joined by straight lines that carry on beyond the ends.
/// </summary>
internal sealed class RisingTable
{
    private const int Buckets = 128;

    private readonly double[] values;
    private readonly double bucketsPerUnit;

    // Where to start the search for each range of values. A binary search took a sixth of the time of a loss.
    private readonly ushort[] starts = new ushort[Buckets];

    /// <param name="values">At least two.</param>
    public RisingTable(double[] values)
    {
        this.values = values;
        var bucketWidth = (values[^1] - values[0]) / Buckets;
        bucketsPerUnit = 1 / bucketWidth;
        var below = 0;
        for (var bucket = 0; bucket < Buckets; bucket++)
        {
            below = LastAtOrBelow(values[0] + (bucket * bucketWidth), below);
            starts[bucket] = (ushort)below;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ValueAt(double place)
    {
        var below = Places.Below(place, values.Length - 2);
        return values[below] + ((place - below) * (values[below + 1] - values[below]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PlaceOf(double value)
    {
        var bucket = Places.Below((value - values[0]) * bucketsPerUnit, Buckets - 1);
        var below = LastAtOrBelow(value, starts[bucket]);
        return below + ((value - values[below]) / (values[below + 1] - values[below]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LastAtOrBelow(double value, int from)
    {
        while (from < values.Length - 2 && values[from + 1] <= value)
        {
            from++;
        }

        return from;
    }
}
