using System.Runtime.CompilerServices;
using RiskPipeline.Compute.Terrain.Cells;

namespace RiskPipeline.Compute.Terrain.Routing;

/// <summary>A way through a dam, from the bottom of its pond to lower ground.</summary>
internal readonly record struct Breach(Cell Pit, Cell Outlet, float DamHeightM);

/// <summary>
/// Least-cost breaching (Lindsay and Dhun 2015) of the dams that have no recorded culvert. Each pit is solved on the
/// uncut surface and within a fixed reach, so neither the order of the pits nor the tiles matter.
/// </summary>
internal sealed class Breaches(Surface surface, Lattice lattice, int reachCells)
{
    /// <summary>A shallower pond simply fills and spills.</summary>
    public const float LeastDamHeightM = 0.5f;

    /// <summary>The largest section that is cut: that of a fill about 12 m high.</summary>
    private const float MostCutM2 = 300;

    /// <summary>Counted as depth all along a cut, so that the shorter of two level ways wins.</summary>
    private const float LengthPenaltyM = 0.01f;

    private readonly int[] offsets = D8.Offsets(surface.Box.Width);

    // The search keeps its marks in a small square around the pit, which stays in the processor's cache.
    private readonly int[] squareOffsets = D8.Offsets(Square(reachCells).Width);
    private readonly int squareCentre = Square(reachCells).IndexOf(default);
    private readonly bool[] isWithinReach =
    [
        .. from cell in Square(reachCells).Cells()
        select (cell.Row * cell.Row) + (cell.Column * cell.Column) <= reachCells * reachCells,
    ];
    private readonly int[] marks = new int[Square(reachCells).Count];
    private readonly (int Index, int Place)[] queue = new (int, int)[Square(reachCells).Count];
    private readonly PriorityQueue<(int Index, int Place, float CrestM), float> cheapest = new();
    private int mark;

    /// <summary>The breaches from the pits in a region, from north to south.</summary>
    /// <param name="codes">From <see cref="Descent"/>.</param>
    /// <param name="isProtected">Whether a cut from this pit would take a recorded culvert's water.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<Breach> Find(byte[] codes, Box region, Func<Cell, bool> isProtected)
    {
        var found = new List<Breach>();
        for (var pit = Flats.NextPit(codes, 0); pit >= 0; pit = Flats.NextPit(codes, pit + 1))
        {
            if (Flats.TowardsEarlier(surface.HeightsM, offsets, pit) != D8.Nowhere)
            {
                continue;
            }

            var cell = surface.Box.CellAt(pit);
            var isDammed = region.Contains(cell) && !SpillsWhenShallow(pit) && HasLowerGroundNear(cell);
            if (isDammed && !isProtected(cell) && Cut(cell) is { } breach)
            {
                found.Add(breach);
            }
        }

        return found;
    }

    private static Box Square(int reachCells) => Box.Around(default, reachCells + 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SpillsWhenShallow(int pit)
    {
        var heights = surface.HeightsM;
        var bottomM = heights[pit];
        var levelM = bottomM + LeastDamHeightM;
        marks[squareCentre] = ++mark;
        queue[0] = (pit, squareCentre);
        var count = 1;
        for (var head = 0; head < count; head++)
        {
            var (from, fromPlace) = queue[head];
            for (var direction = 0; direction < D8.Directions; direction++)
            {
                var place = fromPlace + squareOffsets[direction];
                if (marks[place] == mark || !isWithinReach[place])
                {
                    continue;
                }

                marks[place] = mark;
                var index = from + offsets[direction];
                var heightM = heights[index];
                if (heightM < bottomM || (heightM == bottomM && index < pit) || float.IsNaN(heightM))
                {
                    return true;
                }

                if (heightM < levelM)
                {
                    queue[count++] = (index, place);
                }
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HasLowerGroundNear(Cell pit)
    {
        var bottomM = surface[pit];
        for (var rows = -reachCells; rows <= reachCells; rows++)
        {
            var columns = (int)Math.Sqrt((reachCells * reachCells) - (rows * rows));
            var first = surface.Box.IndexOf(new Cell(pit.Row + rows, pit.Column - columns));
            foreach (var heightM in surface.HeightsM.AsSpan(first, (2 * columns) + 1))
            {
                if (heightM < bottomM)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Dijkstra's search, at a cost of the section that must be dug.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Breach? Cut(Cell pit)
    {
        var heights = surface.HeightsM;
        var bottomM = surface[pit];
        Span<float> stepsM = stackalloc float[D8.Directions];
        for (var direction = 0; direction < D8.Directions; direction++)
        {
            stepsM[direction] = (float)lattice.DistanceM(pit, pit.Neighbour(direction));
        }

        marks[squareCentre] = ++mark;
        cheapest.Clear();
        cheapest.Enqueue((surface.Box.IndexOf(pit), squareCentre, bottomM), 0);
        while (cheapest.TryDequeue(out var from, out var cutM2) && cutM2 <= MostCutM2)
        {
            for (var direction = 0; direction < D8.Directions; direction++)
            {
                var place = from.Place + squareOffsets[direction];
                var index = from.Index + offsets[direction];
                if (marks[place] == mark || !isWithinReach[place] || float.IsNaN(heights[index]))
                {
                    continue;
                }

                if (heights[index] < bottomM)
                {
                    return new Breach(pit, surface.Box.CellAt(index), from.CrestM - bottomM);
                }

                marks[place] = mark;
                var furtherM2 = (heights[index] - bottomM + LengthPenaltyM) * stepsM[direction];
                cheapest.Enqueue((index, place, Math.Max(from.CrestM, heights[index])), cutM2 + furtherM2);
            }
        }

        return null;
    }
}
