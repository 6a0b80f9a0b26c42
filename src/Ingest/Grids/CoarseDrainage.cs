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

    private readonly Dictionary<TileIndex, Tile> tiles = [];
    private readonly int factor;
    private readonly int side;
    private readonly double coarseM;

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
        var lowestM = new float[side * side];
        Array.Fill(lowestM, float.NaN);
        for (var cell = 0; cell < heightsM.Length; cell++)
        {
            var (row, column) = Math.DivRem(cell, side * factor);
            ref var lowest = ref lowestM[(row / factor * side) + (column / factor)];
            lowest = float.MinNumber(lowest, heightsM[cell]);
        }

        tiles[index] = new Tile(index, lowestM);
    }

    /// <summary>The missing tiles that some culvert's catchment reaches, from north to south.</summary>
    public List<TileIndex> Wanted(IEnumerable<MapPoint> culverts, CancellationToken cancellation)
    {
        PriorityQueue<Cell, (float LevelM, long Order)> open = new();
        var order = 0L;
        foreach (var tile in tiles.Values)
        {
            Array.Fill(tile.LevelsM, float.NaN);
            Array.Clear(tile.DrainsToCulvert);
        }

        MarkOutlets(culverts);
        foreach (var cell in AllCells().Where(IsOnRim))
        {
            cell.LevelM = cell.HeightM;
            open.Enqueue(cell, (cell.LevelM, order++));
        }

        // Priority-flood: cells come out from the lowest water level up, and so after the cell that they drain to.
        HashSet<TileIndex> wanted = [];
        while (open.TryDequeue(out var cell, out _))
        {
            cancellation.ThrowIfCancellationRequested();
            if (SteepestWayDown(cell) is { } lower)
            {
                cell.IsUpstream = lower.IsUpstream;
            }

            if (cell.IsUpstream || cell.IsOutlet)
            {
                cell.IsUpstream = true;
                AddMissingNear(cell, wanted);
            }

            foreach (var (across, down) in Ways)
            {
                if (Neighbour(cell, across, down) is { HasData: true, LevelM: float.NaN } next)
                {
                    // In a pond or on a flat, water leaves the way that the flood came in.
                    next.LevelM = Math.Max(next.HeightM, cell.LevelM);
                    next.IsUpstream = cell.IsUpstream;
                    open.Enqueue(next, (next.LevelM, order++));
                }
            }
        }

        return [.. wanted.OrderBy(index => index.Row).ThenBy(index => index.Column)];
    }

    private IEnumerable<Cell> AllCells() =>
        from tile in tiles.Values
        from index in Enumerable.Range(0, side * side)
        select new Cell(tile, index);

    private bool IsOnRim(Cell cell)
    {
        foreach (var (across, down) in Ways)
        {
            if (Neighbour(cell, across, down) is not { HasData: true })
            {
                return cell.HasData;
            }
        }

        return false;
    }

    private void MarkOutlets(IEnumerable<MapPoint> culverts)
    {
        var reach = Enumerable.Range(-OutletCells, (2 * OutletCells) + 1).ToList();
        var near =
            from point in culverts
            from down in reach
            from across in reach
            select At((int)Math.Floor(point.X / coarseM) + across, (int)Math.Floor(-point.Y / coarseM) + down);
        foreach (var cell in near.OfType<Cell>())
        {
            cell.Tile.IsOutlet[cell.Index] = true;
        }
    }

    private Cell? SteepestWayDown(Cell cell)
    {
        Cell? steepest = null;
        var mostSlope = 0.0;
        foreach (var (across, down) in Ways)
        {
            // A neighbour that the flood has not reached has the level NaN, and is never chosen.
            var next = Neighbour(cell, across, down);
            var slope = (cell.LevelM - (next?.LevelM ?? float.NaN)) / (across * down == 0 ? 1 : Math.Sqrt(2));
            if (slope > mostSlope)
            {
                steepest = next;
                mostSlope = slope;
            }
        }

        return steepest;
    }

    private void AddMissingNear(Cell cell, HashSet<TileIndex> wanted)
    {
        var margin = Math.Min(side, 1 + (int)(MarginM / coarseM));
        var (column, row) = Place(cell);
        foreach (var (across, down) in Ways)
        {
            var index = TileAt(column + (across * margin), row + (down * margin));
            if (index != cell.Tile.Index && !tiles.ContainsKey(index))
            {
                wanted.Add(index);
            }
        }
    }

    private Cell? Neighbour(Cell cell, int across, int down)
    {
        var (row, column) = Math.DivRem(cell.Index, side);
        var isInTile = column + across >= 0 && column + across < side && row + down >= 0 && row + down < side;
        if (isInTile)
        {
            return cell with { Index = cell.Index + (down * side) + across };
        }

        var place = Place(cell);
        return At(place.Column + across, place.Row + down);
    }

    private (int Column, int Row) Place(Cell cell) =>
        ((cell.Tile.Index.Column * side) + (cell.Index % side), (cell.Tile.Index.Row * side) + (cell.Index / side));

    private TileIndex TileAt(int column, int row) =>
        new((int)Math.Floor((double)column / side), (int)Math.Floor((double)row / side));

    private Cell? At(int column, int row) =>
        tiles.TryGetValue(TileAt(column, row), out var tile)
            ? new Cell(tile, ((row - (tile.Index.Row * side)) * side) + column - (tile.Index.Column * side))
            : null;

    private sealed record Tile(TileIndex Index, float[] HeightsM)
    {
        /// <summary>The heights with every pond filled. NaN until the flood comes.</summary>
        public float[] LevelsM { get; } = new float[HeightsM.Length];

        public bool[] IsOutlet { get; } = new bool[HeightsM.Length];

        public bool[] DrainsToCulvert { get; } = new bool[HeightsM.Length];
    }

    private readonly record struct Cell(Tile Tile, int Index)
    {
        public float HeightM => Tile.HeightsM[Index];

        public bool HasData => !float.IsNaN(HeightM);

        public bool IsOutlet => Tile.IsOutlet[Index];

        public ref float LevelM => ref Tile.LevelsM[Index];

        public ref bool IsUpstream => ref Tile.DrainsToCulvert[Index];
    }
}
