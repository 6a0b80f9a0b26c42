namespace RiskPipeline.Compute.Terrain.Cells;

/// <summary>
/// A cell of the whole lattice. Every tie is broken by this order, so that no result depends on the tiles.
/// </summary>
internal readonly record struct Cell(int Row, int Column)
{
    /// <summary>Stands for the sea and all else beyond the data.</summary>
    public static readonly Cell Outside = new(-1, -1);

    /// <summary>Rises from north to south, and within a row from west to east.</summary>
    public long Key => ((long)Row << 30) + Column;

    public FramePoint Centre => new(Column + 0.5f, Row + 0.5f);

    public static Cell FromKey(long key) => new((int)(key >> 30), (int)(key & ((1 << 30) - 1)));

    public Cell Neighbour(int direction) => new(Row + D8.Rows[direction], Column + D8.Columns[direction]);

    public IEnumerable<Cell> Neighbours() => Enumerable.Range(0, D8.Directions).Select(Neighbour);
}

/// <summary>A step of the water from one cell to another, which need not be its neighbour.</summary>
internal readonly record struct Step(Cell From, Cell To);
