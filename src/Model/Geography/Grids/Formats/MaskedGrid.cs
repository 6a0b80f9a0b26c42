namespace RiskPipeline.Model.Geography.Grids.Formats;

/// <summary>A grid that has no data wherever its mask or alpha band is 0.</summary>
internal sealed class MaskedGrid(IBlockSource grid, TiffGrid mask) : IBlockSource
{
    public GridHeader Header { get; } =
        grid.Header with
        {
            Problem = grid.Header.Problem ?? (mask.Header.Problem is { } problem ? $"as to its mask, {problem}" : null),
        };

    public (int Width, int Height) BlockSize => grid.BlockSize;

    public void ReadBlock(CellWindow block, Span<float> cells)
    {
        grid.ReadBlock(block, cells);
        var inside = block.Intersect(mask.Whole);
        var marks = new float[mask.BlockSize.Width * mask.BlockSize.Height];
        foreach (var maskBlock in inside.Blocks(mask.BlockSize))
        {
            mask.ReadBlock(maskBlock, marks);
            var part = maskBlock.Intersect(inside);
            for (var row = part.Row; row < part.EndRow; row++)
            {
                for (var column = part.Column; column < part.EndColumn; column++)
                {
                    if (!(marks[maskBlock.IndexOf(column, row)] > 0))
                    {
                        cells[block.IndexOf(column, row)] = float.NaN;
                    }
                }
            }
        }
    }
}
