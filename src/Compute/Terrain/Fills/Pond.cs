using RiskPipeline.Compute.Terrain.Cells;

namespace RiskPipeline.Compute.Terrain.Fills;

/// <summary>
/// The water that gathers at an inlet when its culvert is shut. Levels are above the ground at the inlet.
/// </summary>
/// <param name="VolumesM3">At even steps of level, from nothing to the spill level.</param>
/// <param name="Way">From the spill point to where the water runs freely, or to another culvert's inlet.</param>
/// <param name="LeavesData">Whether the water reaches the edge of the data, with no other inlet on its way.</param>
[MemoryPackable]
internal sealed partial record Pond(double SpillM, double[] VolumesM3, Cell[] Way, bool LeavesData);

/// <summary>Raises the water at an inlet cell by cell, always over the lowest shore, until it escapes.</summary>
internal sealed class PondFlood(Surface surface, Link link, Lattice lattice)
{
    private const int Stages = 8;

    /// <summary>Ground this far below the inlet is past the dam. A smaller hollow is part of the pond.</summary>
    private const float EscapeDropM = 0.5f;

    /// <summary>
    /// At the end of the search, ground this far below the water is past the dam, and not the pond's upper end.
    /// </summary>
    private const float FarDropM = 0.3f;

    private readonly Box box = Box.Around(link.Inlet, lattice.CellsFor(Reach.PondM));
    private readonly List<(float GroundM, float LevelM)> flooded = [];

    /// <summary>For each cell reached, one more than the direction from which it was.</summary>
    private byte[] ReachedFrom => field ??= new byte[box.Count];

    /// <param name="inlets">Every culvert's inlet within <see cref="Reach.PondM"/>.</param>
    public Pond Rise(HashSet<Cell> inlets)
    {
        var shore = new PriorityQueue<Cell, float>();
        var inner = box.Grow(-1);
        var levelM = link.InletM;
        var spillPoint = link.Inlet;
        var cell = link.Inlet;
        Cell? neighbour = null;
        var leavesData = false;
        ReachedFrom[box.IndexOf(cell)] = byte.MaxValue;
        shore.Enqueue(cell, levelM);
        while (shore.TryDequeue(out var lowest, out var groundM))
        {
            cell = lowest;
            if (groundM > levelM)
            {
                levelM = groundM;
                spillPoint = cell;
            }

            flooded.Add((groundM, levelM));
            var isBeyondTwins = lattice.DistanceM(link.Inlet, cell) > Reach.TwinM + lattice.CellM;
            if (isBeyondTwins && inlets.Contains(cell))
            {
                neighbour ??= cell;
            }

            var isPastDam = inner.Contains(cell) ? groundM < link.InletM - EscapeDropM : groundM < levelM - FarDropM;
            if ((isBeyondTwins && isPastDam) || cell == link.Outlet)
            {
                break;
            }

            leavesData = inner.Contains(cell) && !Widen(cell, shore);
            if (leavesData)
            {
                break;
            }
        }

        levelM = (float)Math.Min(levelM, Math.Max(link.RoadM, link.InletM));
        var way = WayTo(neighbour ?? cell, spillPoint);
        return new Pond(levelM - link.InletM, Volumes(levelM), way, leavesData && neighbour is null);
    }

    /// <summary>False where the cell borders on no data.</summary>
    private bool Widen(Cell cell, PriorityQueue<Cell, float> shore)
    {
        for (var direction = 0; direction < D8.Directions; direction++)
        {
            var next = cell.Neighbour(direction);
            ref var from = ref ReachedFrom[box.IndexOf(next)];
            if (from != 0)
            {
                continue;
            }

            if (float.IsNaN(surface[next]))
            {
                return false;
            }

            from = (byte)(D8.Opposite(direction) + 1);
            shore.Enqueue(next, surface[next]);
        }

        return true;
    }

    /// <summary>What lies below the inlet is full from the start, and stores nothing.</summary>
    private double[] Volumes(float spillM)
    {
        var size = lattice.SizeAt(link.Inlet.Row);
        var volumesM3 = new double[Stages + 1];
        for (var stage = 1; stage <= Stages; stage++)
        {
            var stageM = double.Lerp(link.InletM, spillM, (double)stage / Stages);
            foreach (var (groundM, _) in flooded.TakeWhile(cell => cell.LevelM < stageM))
            {
                volumesM3[stage] += (stageM - Math.Max(groundM, link.InletM)) * size.WidthM * size.HeightM;
            }
        }

        return volumesM3;
    }

    private Cell[] WayTo(Cell end, Cell spillPoint)
    {
        var way = new List<Cell> { end };
        while (way[^1] != spillPoint && way[^1] != link.Inlet)
        {
            way.Add(way[^1].Neighbour(ReachedFrom[box.IndexOf(way[^1])] - 1));
        }

        way.Reverse();
        return [.. way];
    }
}
