using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Compute.Terrain.Routing;

namespace RiskPipeline.Terrain.Tests;

public sealed class StreamPictureTests
{
    private const int MarginCells = 6;

    [Fact]
    public void A_valleys_floor_is_darkest_and_a_part_of_the_picture_is_the_same_alone()
    {
        var whole = Picture(new(0, 0, 7, 30));

        Assert.True(whole[(20 * 7) + 3] < whole[(20 * 7) + 2] - 100);
        Assert.Equal(whole[(15 * 7)..], Picture(new(0, 15, 7, 15)));
    }

    /// <summary>Seven cells across drain to the middle one, and that southwards.</summary>
    private static byte[] Picture(Box tile)
    {
        using var grid = new Surface(tile.Grow(MarginCells));
        foreach (var cell in Enumerable.Range(0, grid.Box.Count).Select(grid.Box.CellAt))
        {
            grid[cell] = cell switch
            {
                { Row: < 0 } or { Column: < 0 or > 6 } => float.NaN,
                { Column: < 3 } => 1,
                { Column: > 3 } => 16,
                _ => 4,
            };
        }

        return Shading.OfStreams(tile, grid, MarginCells).Shades;
    }
}
