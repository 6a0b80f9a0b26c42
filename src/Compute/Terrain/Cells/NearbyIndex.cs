namespace RiskPipeline.Compute.Terrain.Cells;

/// <summary>Things by their place, so that those near a cell are found without a look at all.</summary>
internal sealed class NearbyIndex<T>(IEnumerable<T> things, Func<T, Cell> placeOf)
{
    private const int Shift = 5;

    private readonly ILookup<Cell, T> squares = things.ToLookup(thing => SquareOf(placeOf(thing)));

    /// <summary>All within a box, and some that lie a little beyond it.</summary>
    public IEnumerable<T> Near(Box box)
    {
        var first = SquareOf(new Cell(box.Top, box.Left));
        var last = SquareOf(new Cell(box.Bottom - 1, box.Right - 1));
        var touched = new Box(first.Column, first.Row, last.Column - first.Column + 1, last.Row - first.Row + 1);
        return Enumerable.Range(0, touched.Count).SelectMany(index => squares[touched.CellAt(index)]);
    }

    private static Cell SquareOf(Cell cell) => new(cell.Row >> Shift, cell.Column >> Shift);
}
