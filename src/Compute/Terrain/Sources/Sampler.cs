using System.Numerics;
using System.Runtime.CompilerServices;
using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Model.Geography.Grids;
using RiskPipeline.Model.Geography.Systems;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Compute.Terrain.Sources;

/// <summary>Reads a grid at the centres of another's cells, whatever their systems and cell sizes.</summary>
internal sealed class Sampler(Mosaic frame, Mosaic source)
{
    /// <summary>
    /// Only a block's corners are transformed exactly. Blocks are fixed on the lattice, so the tiles do not matter.
    /// </summary>
    public const int BlockCells = TerrainSettings.TileStep;

    /// <summary>A source so fine that a block needs more is read cell by cell.</summary>
    private const long MostWindowCells = 16 << 20;

    /// <summary>The blocks of a tile, cut off at its border.</summary>
    public static IEnumerable<Box> Blocks(Box tile) =>
        from top in Enumerable.Sequence(tile.Top, tile.Bottom - 1, BlockCells)
        from left in Enumerable.Sequence(tile.Left, tile.Right - 1, BlockCells)
        select new Box(left, top, Math.Min(BlockCells, tile.Right - left), Math.Min(BlockCells, tile.Bottom - top));

    /// <summary>A hash of all that a tile's samples depend on.</summary>
    public string ContentHash(Box tile) => source.ContentHash(Around([.. Blocks(tile).SelectMany(Corners)]));

    public float At(Cell cell) => Read(InSource(cell.Column + 0.5, cell.Row + 0.5));

    /// <summary>Row by row, with NaN where the source has no data.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sample(Box block, Span<float> values)
    {
        var corners = Corners(block);
        var window = Around(corners);
        if (window.IsEmpty || !source.Covers(window))
        {
            values[..block.Count].Fill(float.NaN);
            return;
        }

        var cells = window.Cells <= MostWindowCells ? source.Read(window) : null;
        for (var row = 0; row < block.Height; row++)
        {
            var down = (row + 0.5) / BlockCells;
            var west = corners[0] + ((corners[2] - corners[0]) * down);
            var perColumn = (corners[1] + ((corners[3] - corners[1]) * down) - west) / BlockCells;
            for (var column = 0; column < block.Width; column++)
            {
                var place = west + (perColumn * (column + 0.5));
                values[(row * block.Width) + column] = cells is null ? Read(place) : Pick(cells, window, place);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Pick(float[] cells, CellWindow window, Complex place)
    {
        var column = Math.Floor(place.Real) - window.Column;
        var row = Math.Floor(place.Imaginary) - window.Row;
        var isWithin = column >= 0 && column < window.Width && row >= 0 && row < window.Height;
        return isWithin ? cells[((int)row * window.Width) + (int)column] : float.NaN;
    }

    private float Read(Complex place)
    {
        var window = Around([place]);
        return window.IsEmpty ? float.NaN : source.Read(window)[0];
    }

    private Complex[] Corners(Box block) =>
        [
            InSource(block.Left, block.Top),
            InSource(block.Left + BlockCells, block.Top),
            InSource(block.Left, block.Top + BlockCells),
            InSource(block.Left + BlockCells, block.Top + BlockCells),
        ];

    /// <summary>The source's column and row, as one number so that they are interpolated together.</summary>
    private Complex InSource(double column, double row)
    {
        var point = new MapPoint(frame.Geometry.X(column), frame.Geometry.Y(row));
        if (frame.System != source.System)
        {
            point = source.System.FromLatLon(frame.System.ToLatLon(point));
        }

        return new Complex(source.Geometry.Column(point.X), source.Geometry.Row(point.Y));
    }

    /// <summary>The source's cells that hold the places, as far as it has them.</summary>
    private CellWindow Around(Complex[] places)
    {
        if (!places.All(Complex.IsFinite))
        {
            return default;
        }

        static int Within(double place, int cells) => (int)Math.Clamp(Math.Floor(place), 0, cells);
        var left = Within(places.Min(place => place.Real), source.Geometry.Width);
        var top = Within(places.Min(place => place.Imaginary), source.Geometry.Height);
        var right = Within(places.Max(place => place.Real) + 1, source.Geometry.Width);
        var bottom = Within(places.Max(place => place.Imaginary) + 1, source.Geometry.Height);
        return new CellWindow(left, top, right - left, bottom - top);
    }
}
