namespace RiskPipeline.Model.Geography.Grids.Formats;

/// <summary>Polygons as a grid: 1 where a cell's centre lies inside one, and 0 elsewhere.</summary>
internal sealed class OutlineGrid(GridGeometry geometry, IReadOnlyList<Outline> outlines) : IBlockSource
{
    private const int Side = 256;

    private readonly CellWindow[] extents = [.. outlines.Select(outline => Extent(outline, geometry))];

    public GridHeader Header { get; } = new("polygons", geometry);

    public (int Width, int Height) BlockSize => (Side, Side);

    public void ReadBlock(CellWindow block, Span<float> cells)
    {
        cells.Clear();
        for (var index = 0; index < extents.Length; index++)
        {
            if (!extents[index].Intersect(block).IsEmpty)
            {
                Paint(outlines[index], block, cells);
            }
        }
    }

    private static CellWindow Extent(Outline outline, GridGeometry geometry)
    {
        var points = outline.Rings.SelectMany(ring => ring.Chunk(2)).ToList();
        var column = (int)geometry.Column(points.Min(point => point[0]));
        var row = (int)geometry.Row(points.Max(point => point[1]));
        var lastColumn = (int)geometry.Column(points.Max(point => point[0]));
        var lastRow = (int)geometry.Row(points.Min(point => point[1]));
        return new CellWindow(column, row, lastColumn - column + 1, lastRow - row + 1);
    }

    /// <summary>The even-odd rule along the centre line of each row, which leaves holes empty.</summary>
    private void Paint(Outline outline, CellWindow block, Span<float> cells)
    {
        var crossings = outline.Rings.SelectMany(ring => Crossings(ring, block)).Order().ToList();
        for (var index = 0; index + 1 < crossings.Count; index += 2)
        {
            var (row, enters) = crossings[index];
            var first = Math.Max(block.Column, (int)Math.Ceiling(enters - 0.5));
            var end = Math.Min(block.EndColumn, (int)Math.Ceiling(crossings[index + 1].Column - 0.5));
            if (end > first)
            {
                cells.Slice(block.IndexOf(first, row), end - first).Fill(1);
            }
        }
    }

    private IEnumerable<(int Row, double Column)> Crossings(double[] ring, CellWindow block)
    {
        for (var from = 0; from < ring.Length; from += 2)
        {
            var to = (from + 2) % ring.Length;
            var fromRow = geometry.Row(ring[from + 1]);
            var toRow = geometry.Row(ring[to + 1]);
            var first = Math.Max(block.Row, (int)Math.Ceiling(Math.Min(fromRow, toRow) - 0.5));
            var end = Math.Min(block.EndRow, (int)Math.Ceiling(Math.Max(fromRow, toRow) - 0.5));
            for (var row = first; row < end; row++)
            {
                var share = (row + 0.5 - fromRow) / (toRow - fromRow);
                yield return (row, geometry.Column(double.Lerp(ring[from], ring[to], share)));
            }
        }
    }
}
