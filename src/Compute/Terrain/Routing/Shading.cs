using System.Runtime.CompilerServices;
using RiskPipeline.Compute.Terrain.Cells;

namespace RiskPipeline.Compute.Terrain.Routing;

/// <summary>The picture beneath a map.</summary>
internal static class Shading
{
    /// <summary>Shades are rounded to this, which the eye does not see and which halves the stored size.</summary>
    private const int Grain = 6;

    /// <summary>Water that has run this far is drawn as a stream.</summary>
    private const double StreamM = 600;

    /// <summary>The cells beyond a tile that <see cref="OfStreams"/> needs.</summary>
    public static int StreamCells(Lattice lattice) => Math.Clamp(lattice.CellsFor(StreamM), 2, 200);

    /// <summary>Lambert's shading, with the sun in the north-west and 45° high.</summary>
    /// <param name="surface">Reaches at least two cells beyond the tile.</param>
    /// <param name="step">1 or 2.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Relief Of(Box tile, Surface surface, Lattice lattice, int step)
    {
        var width = (tile.Width + step - 1) / step;
        var height = (tile.Height + step - 1) / step;
        var shades = new byte[width * height];
        var heights = surface.HeightsM;
        var stride = surface.Box.Width;
        for (var row = 0; row < height; row++)
        {
            var first = new Cell(tile.Top + (row * step), tile.Left);
            var size = lattice.SizeAt(first.Row);
            var perWidth = (float)(0.5 / size.WidthM);
            var perHeight = (float)(0.5 / size.HeightM);
            var index = surface.Box.IndexOf(first);
            for (var pixel = row * width; pixel < (row + 1) * width; pixel++)
            {
                var riseEast = (heights[index + 1] - heights[index - 1]) * perWidth;
                var riseSouth = (heights[index + stride] - heights[index - stride]) * perHeight;
                var steepness = MathF.Sqrt(1 + (riseEast * riseEast) + (riseSouth * riseSouth));
                var light = ((0.5f * (riseEast + riseSouth)) + 0.7071f) / steepness;
                if (!float.IsNaN(light))
                {
                    var grains = float.ConvertToIntegerNative<int>(light * (254 / Grain));
                    shades[pixel] = (byte)(1 + (Grain * Math.Max(0, grains)));
                }

                index += step;
            }
        }

        return new Relief(tile.Left, tile.Top, step, width, height, shades);
    }

    /// <summary>
    /// For a grid of directions: a cell is the darker, the longer the longest way to it. The length is capped at the
    /// grid's margin, so that the picture does not depend on the tiles.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Relief OfStreams(Box tile, Surface grid, int marginCells)
    {
        var box = grid.Box;
        var lengths = new byte[box.Count];
        for (var start = 0; start < box.Count; start++)
        {
            var cell = box.CellAt(start);
            while (DirectionRouter.FromEsri(grid[cell]) is var code and < D8.Directions)
            {
                var length = Math.Min(marginCells, lengths[box.IndexOf(cell)] + 1);
                cell = cell.Neighbour(code);
                if (!box.Contains(cell) || lengths[box.IndexOf(cell)] >= length)
                {
                    break;
                }

                lengths[box.IndexOf(cell)] = (byte)length;
            }
        }

        var shades = new byte[tile.Count];
        for (var pixel = 0; pixel < shades.Length; pixel++)
        {
            var cell = tile.CellAt(pixel);
            var share = (double)lengths[box.IndexOf(cell)] / marginCells;
            var hasData = DirectionRouter.FromEsri(grid[cell]) != D8.NoData;
            shades[pixel] = (byte)(hasData ? 241 - (Grain * (int)(30 * share * share * share)) : 0);
        }

        return new Relief(tile.Left, tile.Top, 1, tile.Width, tile.Height, shades);
    }
}
