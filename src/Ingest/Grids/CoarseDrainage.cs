namespace RiskPipeline.Ingest.Grids;

/// <summary>
/// A rough drainage of the tiles fetched so far, which only decides where to fetch more. Each coarse cell takes its
/// lowest height, so that streams stay open and narrow fills vanish. The terrain stage traces the real catchments.
/// </summary>
internal sealed class CoarseDrainage
{
    /// <summary>A culvert's stream passes within this many coarse cells of its position.</summary>
    private const int OutletCells = 2;

    /// <summary>Ditches move a real divide, so a catchment this near a missing tile asks for it.</summary>
    private const double MarginM = 60;
    private const double LargestCellM = 20;

    private static readonly (int Across, int Down)[] Ways =
    [
        (1, 0),
        (0, 1),
        (-1, 0),
        (0, -1),
        (1, 1),
        (-1, 1),
        (-1, -1),
        (1, -1),
    ];
    private static readonly int[] Factors = [10, 8, 5, 4, 2, 1];

    private readonly Dictionary<TileIndex, Cell[]> tiles = [];
    private readonly int factor;
    private readonly int side;
    private readonly double coarseM;

    // Nearly all of a cell's neighbours lie in its own tile.
    private (TileIndex? Index, Cell[]? Cells) lastTile;
    private Cell missing = new(float.NaN);

    /// <param name="tileCells">A multiple of 8 or 10.</param>
    public CoarseDrainage(int tileCells, double cellM)
    {
        factor = Factors.FirstOrDefault(each => tileCells % each == 0 && each * cellM <= LargestCellM, 1);
        side = tileCells / factor;
        coarseM = factor * cellM;
    }

    /// <param name="heightsM">The tile's own cells, with NaN for no data.</param>
    public void Add(TileIndex index, float[] heightsM)
    {
        var cells = Enumerable.Repeat(new Cell(float.NaN), side * side).ToArray();
        for (var fine = 0; fine < heightsM.Length; fine++)
        {
            var (row, column) = Math.DivRem(fine, side * factor);
            ref var cell = ref cells[(row / factor * side) + (column / factor)];
            cell.HeightM = float.MinNumber(cell.HeightM, heightsM[fine]);
        }

        tiles[index] = cells;
        lastTile = default;
    }

    /// <summary>The missing tiles that some culvert's catchment reaches, from north to south.</summary>
    public List<TileIndex> Wanted(IEnumerable<MapPoint> culverts, CancellationToken cancellation)
    {
        PriorityQueue<(int, int), (float LevelM, long Order)> open = new();
        var order = 0L;
        foreach (var (column, row) in AllPlaces())
        {
            ref var cell = ref At(column, row);
            cell = new(cell.HeightM);
            if (cell.HasData && IsOnRim(column, row))
            {
                cell.LevelM = cell.HeightM;
                open.Enqueue((column, row), (cell.LevelM, order++));
            }
        }

        foreach (var (column, row) in Outlets(culverts))
        {
            At(column, row).IsOutlet = true;
        }

        // Priority-flood: cells come out from the lowest water level up, and so after the cell that they drain to.
        HashSet<TileIndex> wanted = [];
        while (open.TryDequeue(out var place, out _))
        {
            cancellation.ThrowIfCancellationRequested();
            var (column, row) = place;
            ref var cell = ref At(column, row);
            cell.IsUpstream = cell.IsOutlet || DrainsTo(column, row).IsUpstream;
            if (cell.IsUpstream)
            {
                AddTilesNear(column, row, wanted);
            }

            foreach (var (across, down) in Ways)
            {
                ref var next = ref At(column + across, row + down);
                if (next is { HasData: true, LevelM: float.NaN })
                {
                    // In a pond or on a flat, water leaves the way that the flood came in.
                    next.LevelM = Math.Max(next.HeightM, cell.LevelM);
                    next.IsUpstream = cell.IsUpstream;
                    open.Enqueue((column + across, row + down), (next.LevelM, order++));
                }
            }
        }

        return [.. wanted.Except(tiles.Keys).OrderBy(index => index.Row).ThenBy(index => index.Column)];
    }

    private IEnumerable<(int Column, int Row)> AllPlaces() =>
        from tile in tiles.Keys
        from index in Enumerable.Range(0, side * side)
        select ((tile.Column * side) + (index % side), (tile.Row * side) + (index / side));

    private IEnumerable<(int Column, int Row)> Outlets(IEnumerable<MapPoint> culverts) =>
        from point in culverts
        from down in Enumerable.Range(-OutletCells, (2 * OutletCells) + 1)
        from across in Enumerable.Range(-OutletCells, (2 * OutletCells) + 1)
        select ((int)Math.Floor(point.X / coarseM) + across, (int)Math.Floor(-point.Y / coarseM) + down);

    private bool IsOnRim(int column, int row)
    {
        foreach (var (across, down) in Ways)
        {
            if (!At(column + across, row + down).HasData)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The neighbour down the steepest way, or the cell itself where none is lower.</summary>
    private Cell DrainsTo(int column, int row)
    {
        var cell = At(column, row);
        var steepest = cell;
        var mostSlope = 0.0;
        foreach (var (across, down) in Ways)
        {
            // A neighbour that the flood has not reached has the level NaN, and is never chosen.
            var next = At(column + across, row + down);
            var slope = (cell.LevelM - next.LevelM) / (across * down == 0 ? 1 : Math.Sqrt(2));
            if (slope > mostSlope)
            {
                steepest = next;
                mostSlope = slope;
            }
        }

        return steepest;
    }

    private void AddTilesNear(int column, int row, HashSet<TileIndex> wanted)
    {
        var margin = Math.Min(side, 1 + (int)(MarginM / coarseM));
        foreach (var (across, down) in Ways)
        {
            wanted.Add(TileAt(column + (across * margin), row + (down * margin)));
        }
    }

    private TileIndex TileAt(int column, int row) =>
        new((int)Math.Floor((double)column / side), (int)Math.Floor((double)row / side));

    private ref Cell At(int column, int row)
    {
        var index = TileAt(column, row);
        lastTile = index == lastTile.Index ? lastTile : (index, tiles.GetValueOrDefault(index));
        var inTile = ((row - (index.Row * side)) * side) + column - (index.Column * side);
        return ref lastTile.Cells is { } cells ? ref cells[inTile] : ref missing;
    }

    /// <param name="LevelM">The height with every pond filled. NaN until the flood comes.</param>
    private record struct Cell(float HeightM, float LevelM = float.NaN, bool IsOutlet = false, bool IsUpstream = false)
    {
        public readonly bool HasData => !float.IsNaN(HeightM);
    }
}
