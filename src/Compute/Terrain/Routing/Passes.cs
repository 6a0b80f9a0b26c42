using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RiskPipeline.Compute.Terrain.Cells;

namespace RiskPipeline.Compute.Terrain.Routing;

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

    /// <summary>
    /// The directions to the neighbours that come later in the order of cells, so that each pair is met once.
    /// </summary>
    public static ReadOnlySpan<byte> Later => [0, 1, 4, 5];

    public Cell First => Cell.FromKey(Place >> 4);

    public Cell Second => (Place & 15) == D8.Nowhere ? Cell.Outside : First.Neighbour((int)(Place & 15));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong LevelOf(float firstM, float secondM)
    {
        ulong a = Sortable(firstM);
        ulong b = Sortable(secondM);

        // Which is higher is chance, so a branch would be guessed wrong half the time.
        var swap = (a ^ b) & unchecked((ulong)((long)(a - b) >> 63));
        return ((a ^ swap) << 32) | (b ^ swap);
    }

    /// <param name="direction"><see cref="D8.Nowhere"/> for a pass out of the data.</param>
    public static long PlaceOf(Cell first, int direction) => (first.Key << 4) + direction;

    /// <summary>The step by which one of the two basins spills into the other.</summary>
    public Step OutOf(int basin) => basin == FirstBasin ? new Step(First, Second) : new Step(Second, First);

    public Pass Renumbered(Func<int, int> basinOf) => new(Level, Place, basinOf(FirstBasin), basinOf(SecondBasin));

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

/// <summary>Gathers passes, and keeps only the lowest of those that come in turn between the same two basins.</summary>
internal sealed class Passes(int basins)
{
    private const int RecentBits = 14;

    // Where each recent pair of basins has its pass. Unlike a table of all pairs, this stays in the processor's cache.
    // A pair that has been forgotten is added again, which costs only a little sorting. The first pass is no pair's.
    private readonly int[] recent = new int[1 << RecentBits];
    private readonly List<Pass> passes = new((4 * basins) + 16) { default };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(Pass pass)
    {
        var sum = pass.FirstBasin + pass.SecondBasin;
        var difference = pass.FirstBasin ^ pass.SecondBasin;
        var hash = unchecked(((uint)sum * 0x9E3779B1) + ((uint)difference * 0x85EBCA77)) >> (32 - RecentBits);
        ref var known = ref CollectionsMarshal.AsSpan(passes)[recent[hash]];
        var sharesBasin = (known.FirstBasin == pass.FirstBasin) | (known.FirstBasin == pass.SecondBasin);
        if (!(sharesBasin & ((known.FirstBasin ^ known.SecondBasin) == difference)))
        {
            recent[hash] = passes.Count;
            passes.Add(pass);
        }
        else if (pass.Level < known.Level || (pass.Level == known.Level && pass.Place < known.Place))
        {
            known = pass;
        }
    }

    /// <summary>Ends the gathering.</summary>
    public Span<Pass> LowestFirst()
    {
        var all = CollectionsMarshal.AsSpan(passes)[1..];
        all.Sort();
        return all;
    }
}
