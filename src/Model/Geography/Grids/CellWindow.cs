namespace RiskPipeline.Model.Geography.Grids;

/// <summary>A rectangle of cells. Columns count from the left and rows from the top, both from 0.</summary>
public readonly record struct CellWindow(int Column, int Row, int Width, int Height)
{
    /// <summary>The first column beyond the window.</summary>
    public int EndColumn => Column + Width;

    /// <summary>The first row beyond the window.</summary>
    public int EndRow => Row + Height;

    public long Cells => (long)Width * Height;

    public bool IsEmpty => Width <= 0 || Height <= 0;

    public bool Contains(int column, int row) => column >= Column && column < EndColumn && row >= Row && row < EndRow;

    public CellWindow Intersect(CellWindow other)
    {
        var column = Math.Max(Column, other.Column);
        var row = Math.Max(Row, other.Row);
        var width = Math.Min(EndColumn, other.EndColumn) - column;
        var height = Math.Min(EndRow, other.EndRow) - row;
        return new CellWindow(column, row, Math.Max(0, width), Math.Max(0, height));
    }

    /// <summary>The blocks of a file that this window of it touches.</summary>
    internal IEnumerable<CellWindow> Blocks((int Width, int Height) size)
    {
        for (var row = Row - (Row % size.Height); row < EndRow; row += size.Height)
        {
            for (var column = Column - (Column % size.Width); column < EndColumn; column += size.Width)
            {
                yield return new CellWindow(column, row, size.Width, size.Height);
            }
        }
    }

    /// <summary>The place of a cell among the window's cells, which lie row by row.</summary>
    internal int IndexOf(int column, int row) => ((row - Row) * Width) + column - Column;
}
