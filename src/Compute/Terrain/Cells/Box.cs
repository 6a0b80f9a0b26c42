namespace RiskPipeline.Compute.Terrain.Cells;

/// <summary>A rectangle of cells. It may reach beyond the lattice.</summary>
internal readonly record struct Box(int Left, int Top, int Width, int Height)
{
    /// <summary>The first column beyond the box.</summary>
    public int Right => Left + Width;

    /// <summary>The first row beyond the box.</summary>
    public int Bottom => Top + Height;

    public int Count => Width * Height;

    public static Box Around(Cell cell, int cells) => new Box(cell.Column, cell.Row, 1, 1).Grow(cells);

    public Box Grow(int cells) => new(Left - cells, Top - cells, Width + (2 * cells), Height + (2 * cells));

    public Box Union(Box other)
    {
        var left = Math.Min(Left, other.Left);
        var top = Math.Min(Top, other.Top);
        return new Box(left, top, Math.Max(Right, other.Right) - left, Math.Max(Bottom, other.Bottom) - top);
    }

    public bool Contains(Cell cell) =>
        cell.Column >= Left && cell.Column < Right && cell.Row >= Top && cell.Row < Bottom;

    public int IndexOf(Cell cell) => ((cell.Row - Top) * Width) + cell.Column - Left;

    public Cell CellAt(int index) => new(Top + (index / Width), Left + (index % Width));

    /// <summary>Row by row.</summary>
    public IEnumerable<Cell> Cells() => Enumerable.Range(0, Count).Select(CellAt);

    /// <summary>The outermost cells, each once.</summary>
    public IEnumerable<Cell> Rim()
    {
        for (var row = Top; row < Bottom; row++)
        {
            var isWholeRow = row == Top || row == Bottom - 1;
            var stride = isWholeRow ? 1 : Math.Max(1, Width - 1);
            for (var column = Left; column < Right; column += stride)
            {
                yield return new Cell(row, column);
            }
        }
    }
}
