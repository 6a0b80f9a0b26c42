using MemoryPack;

namespace RiskPipeline.Model.Terrain;

/// <summary>Shaded relief, lit from the north-west. This is a stored format.</summary>
/// <param name="Column">Of the frame's cell at the picture's top left, like <paramref name="Row"/>.</param>
/// <param name="Step">The cells to a pixel, each way.</param>
/// <param name="Shades">Row by row: 0 where there is no data, else from 1 for black to 255 for white.</param>
[MemoryPackable]
public sealed partial record Relief(int Column, int Row, int Step, int Width, int Height, byte[] Shades)
{
    /// <summary>The steps at which a tile's relief is stored, from the finest that the run has.</summary>
    public static IEnumerable<int> StoredSteps(int finest) => [finest, 8, 64];

    /// <summary>The key in the content store of one tile at one of those steps.</summary>
    public static string ContentKey(string tileHash, int step) => $"{tileHash}/relief{step}";

    /// <summary>The same with fewer pixels, each the mean of those that have data.</summary>
    /// <param name="step">A multiple of this picture's.</param>
    public Relief Coarser(int step)
    {
        if (step == Step)
        {
            return this;
        }

        var side = step / Step;
        var width = (Width + side - 1) / side;
        var height = (Height + side - 1) / side;
        var shades = new byte[width * height];
        for (var row = 0; row < height; row++)
        {
            for (var column = 0; column < width; column++)
            {
                shades[(row * width) + column] = Mean(column * side, row * side, side);
            }
        }

        return new Relief(Column, Row, step, width, height, shades);
    }

    /// <summary>Gives each pixel of a canvas the shade at its top left, where this picture has one.</summary>
    public void DrawOn(Relief canvas)
    {
        var firstColumn = FirstPixel(Column - canvas.Column, canvas.Step);
        var endColumn = Math.Min(canvas.Width, FirstPixel(Column + (Width * Step) - canvas.Column, canvas.Step));
        var endRow = Math.Min(canvas.Height, FirstPixel(Row + (Height * Step) - canvas.Row, canvas.Step));
        for (var row = FirstPixel(Row - canvas.Row, canvas.Step); row < endRow; row++)
        {
            var shades = Shades.AsSpan((canvas.Row + (row * canvas.Step) - Row) / Step * Width, Width);
            for (var column = firstColumn; column < endColumn; column++)
            {
                var cell = canvas.Column + (column * canvas.Step);
                canvas.Shades[(row * canvas.Width) + column] = shades[(cell - Column) / Step];
            }
        }
    }

    /// <summary>The first that begins at a cell or beyond it.</summary>
    private static int FirstPixel(int cell, int step) => (Math.Max(0, cell) + step - 1) / step;

    private byte Mean(int left, int top, int side)
    {
        var sum = 0;
        var count = 0;
        for (var row = top; row < Math.Min(Height, top + side); row++)
        {
            foreach (var shade in Shades.AsSpan((row * Width) + left, Math.Min(side, Width - left)))
            {
                sum += shade;
                count += Math.Min(shade, (byte)1);
            }
        }

        return (byte)(count == 0 ? 0 : sum / count);
    }
}
