using System.Runtime.CompilerServices;
using RiskPipeline.Compute.Terrain.Cells;

namespace RiskPipeline.Compute.Terrain.Routing;

/// <summary>Gives directions to level ground by counting steps to its lower edge. No height is changed.</summary>
internal static class Flats
{
    /// <summary>How far the steps are counted. A limit is what keeps a flat from depending on tiles far away.</summary>
    public const int ReachCells = 32;

    private const byte Queued = D8.Nowhere | 0x20;

    /// <summary>
    /// The neighbours that come earlier in the order of cells: north, west, north-west and north-east.
    /// </summary>
    private static ReadOnlySpan<byte> Earlier => [3, 2, 6, 7];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Resolve(Surface surface, byte[] codes)
    {
        var heights = surface.HeightsM;
        var offsets = D8.Offsets(surface.Box.Width);
        var wave = new List<(int Index, byte Code)>();
        for (var index = NextPit(codes, 0); index >= 0; index = NextPit(codes, index + 1))
        {
            if (TowardsDrained(heights, codes, offsets, index) is var code and not D8.Nowhere)
            {
                wave.Add((index, code));
            }
        }

        for (var steps = 1; steps <= ReachCells && wave.Count > 0; steps++)
        {
            wave.ForEach(cell => codes[cell.Index] = cell.Code);
            wave = steps < ReachCells ? NextWave(heights, codes, offsets, wave) : [];
        }

        // The middle of a wider flat gathers in a few pits, which spill like any other.
        for (var index = NextPit(codes, 0); index >= 0; index = NextPit(codes, index + 1))
        {
            codes[index] = TowardsEarlier(heights, offsets, index);
        }
    }

    /// <summary>The next cell within the data that has no lower neighbour, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NextPit(byte[] codes, int from) =>
        from < codes.Length && codes[from] == D8.Nowhere ? from : Array.IndexOf(codes, D8.Nowhere, from);

    /// <summary>To an earlier neighbour of the same height. Such steps cannot form a loop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static byte TowardsEarlier(float[] heights, int[] offsets, int index)
    {
        foreach (var direction in Earlier)
        {
            if (heights[index + offsets[direction]] == heights[index])
            {
                return direction;
            }
        }

        return D8.Nowhere;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<(int Index, byte Code)> NextWave(
        float[] heights,
        byte[] codes,
        int[] offsets,
        List<(int Index, byte Code)> wave
    )
    {
        var next = new List<(int Index, byte Code)>();
        foreach (var (index, _) in wave)
        {
            foreach (var offset in offsets)
            {
                var neighbour = index + offset;
                if (codes[neighbour] == D8.Nowhere && heights[neighbour] == heights[index])
                {
                    codes[neighbour] = Queued;
                    next.Add((neighbour, TowardsDrained(heights, codes, offsets, neighbour)));
                }
            }
        }

        return next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte TowardsDrained(float[] heights, byte[] codes, int[] offsets, int index)
    {
        for (var direction = 0; direction < offsets.Length; direction++)
        {
            var neighbour = index + offsets[direction];
            if (heights[neighbour] == heights[index] && codes[neighbour] is not (D8.Nowhere or Queued or D8.NoData))
            {
                return (byte)direction;
            }
        }

        return D8.Nowhere;
    }
}
