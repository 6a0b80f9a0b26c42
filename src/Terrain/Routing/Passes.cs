using System.Runtime.CompilerServices;
using RiskPipeline.Terrain.Cells;

namespace RiskPipeline.Terrain.Routing;

/// <summary>
/// Two neighbouring cells in different basins. No two passes are equal in order, so there is exactly one lowest way to
/// join all basins, whatever the tiles.
/// </summary>
/// <param name="Level">The higher cell's height, and then the lower's, as bits that sort like the heights.</param>
/// <param name="Place">The first cell, and the direction to the second.</param>
internal readonly record struct Pass(ulong Level, long Place, int FirstBasin, int SecondBasin) : IComparable<Pass>
{
    /// <summary>The basin that stands for all that lies beyond the data.</summary>
    public const int OutsideBasin = 0;

    /// <summary>The directions to the neighbours that come later in the order of cells, so that each pair is met once.</summary>
    public static ReadOnlySpan<byte> Later => [0, 1, 4, 5];

    public Cell First => Cell.FromKey(Place >> 4);

    public Cell Second => (Place & 15) == D8.Nowhere ? Cell.Outside : First.Neighbour((int)(Place & 15));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong LevelOf(float firstM, float secondM)
    {
        ulong a = Sortable(firstM);
        ulong b = Sortable(secondM);
        return (Math.Max(a, b) << 32) | Math.Min(a, b);
    }

    /// <param name="direction"><see cref="D8.Nowhere"/> for a pass out of the data.</param>
    public static long PlaceOf(Cell first, int direction) => (first.Key << 4) + direction;

    /// <summary>The step by which one of the two basins spills into the other.</summary>
    public Step OutOf(int basin) => basin == FirstBasin ? new Step(First, Second) : new Step(Second, First);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CompareTo(Pass other) =>
        Level != other.Level ? Level.CompareTo(other.Level) : Place.CompareTo(other.Place);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Sortable(float heightM)
    {
        var bits = BitConverter.SingleToInt32Bits(heightM);
        return unchecked((uint)(bits ^ ((bits >> 31) | int.MinValue)));
    }
}

/// <summary>Keeps the lowest pass between each pair of basins.</summary>
internal sealed class Passes(int basins)
{
    // Each basin heads a chain of its passes to basins with lower numbers. Basins are numbered from north to south, so
    // the chains in use are recent and in the processor's cache, where a hash table's slots would not be.
    private readonly int[] heads = new int[basins];
    private Pass[] passes = new Pass[(4 * basins) + 16];
    private int[] following = new int[(4 * basins) + 16];
    private int count = 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offer(in Pass pass)
    {
        var owner = Math.Max(pass.FirstBasin, pass.SecondBasin);
        var pair = pass.FirstBasin ^ pass.SecondBasin;

        // A pair that is not among the latest is added again, which costs only a little sorting.
        var slot = heads[owner];
        for (var tries = 0; tries < 8 && slot != 0; tries++)
        {
            ref var known = ref passes[slot];
            if ((known.FirstBasin ^ known.SecondBasin) == pair)
            {
                if (pass.CompareTo(known) < 0)
                {
                    known = pass;
                }

                return;
            }

            slot = following[slot];
        }

        if (count == passes.Length)
        {
            Array.Resize(ref passes, count * 2);
            Array.Resize(ref following, count * 2);
        }

        passes[count] = pass;
        following[count] = heads[owner];
        heads[owner] = count++;
    }

    /// <summary>Ends the gathering.</summary>
    public Span<Pass> LowestFirst()
    {
        var all = passes.AsSpan(1, count - 1);
        all.Sort();
        return all;
    }
}
