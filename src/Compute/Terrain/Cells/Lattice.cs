namespace RiskPipeline.Compute.Terrain.Cells;

internal readonly record struct CellSize(double WidthM, double HeightM)
{
    public double DistanceM(double columns, double rows) =>
        Math.Sqrt((columns * WidthM * columns * WidthM) + (rows * HeightM * rows * HeightM));
}

/// <summary>A tile's place, counted in tiles.</summary>
internal readonly record struct Tile(int Row, int Column);

/// <summary>All the cells of a run, their size on the ground, and their division into tiles.</summary>
/// <param name="sizeOfRow">The size changes from row to row on a grid in degrees.</param>
internal sealed class Lattice(int columns, int rows, int tileCells, Func<int, CellSize> sizeOfRow)
{
    /// <summary>Lengths and areas are summed as whole numbers, which give the same total in any order.</summary>
    private const double LengthUnitsPerCell = 256;
    private const double AreaUnitsPerM2 = 1e4;

    public Box Whole { get; } = new(0, 0, columns, rows);

    public int TileCells => tileCells;

    /// <summary>The longer side of a cell in the middle row.</summary>
    public double CellM { get; } = Math.Max(sizeOfRow(rows / 2).WidthM, sizeOfRow(rows / 2).HeightM);

    public double ShortestSideM { get; } =
        new[] { 0, rows / 2, rows - 1 }.Select(sizeOfRow).Min(size => Math.Min(size.WidthM, size.HeightM));

    public static double AreaKm2(long units) => units / AreaUnitsPerM2 / 1e6;

    public CellSize SizeAt(int row) => sizeOfRow(Math.Clamp(row, 0, Whole.Height - 1));

    /// <summary>Enough cells to span a distance in any direction, anywhere.</summary>
    public int CellsFor(double distanceM) => (int)Math.Ceiling(distanceM / ShortestSideM);

    public double DistanceM(Cell from, Cell to) =>
        SizeAt(from.Row).DistanceM(to.Column - from.Column, to.Row - from.Row);

    public int LengthUnits(Cell from, Cell to) => (int)Math.Round(DistanceM(from, to) / CellM * LengthUnitsPerCell);

    public double LengthM(long units) => units * CellM / LengthUnitsPerCell;

    public long AreaUnits(int row)
    {
        var size = SizeAt(row);
        return (long)Math.Round(size.WidthM * size.HeightM * AreaUnitsPerM2);
    }

    public Tile TileOf(Cell cell) => new(cell.Row / TileCells, cell.Column / TileCells);

    public Box BoxOf(Tile tile)
    {
        var left = tile.Column * TileCells;
        var top = tile.Row * TileCells;
        return new Box(left, top, Math.Min(TileCells, Whole.Width - left), Math.Min(TileCells, Whole.Height - top));
    }

    /// <summary>The tiles that a box touches, from north to south.</summary>
    public IEnumerable<Tile> TilesIn(Box box)
    {
        var first = TileOf(new Cell(Math.Max(0, box.Top), Math.Max(0, box.Left)));
        var last = TileOf(new Cell(Math.Min(Whole.Height, box.Bottom) - 1, Math.Min(Whole.Width, box.Right) - 1));
        for (var row = first.Row; row <= last.Row; row++)
        {
            for (var column = first.Column; column <= last.Column; column++)
            {
                yield return new Tile(row, column);
            }
        }
    }
}
