using System.Runtime.CompilerServices;
using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Compute.Terrain.Fills;

namespace RiskPipeline.Compute.Terrain.Routing;

/// <summary>Takes one tile of a ready-made grid of directions as it is.</summary>
internal sealed class DirectionRouter(Reach reach)
{
    public Box Window(Box tile, IEnumerable<GridSite> sites) =>
        sites.Select(reach.Around).Aggregate(tile.Grow(1), (window, box) => window.Union(box));

    /// <param name="grid">ESRI's codes, in place of heights.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RoutedTile Route(Box tile, Surface grid, IReadOnlyList<GridSite> sites)
    {
        var codes = Array.ConvertAll(grid.HeightsM, FromEsri);
        var offsets = D8.Offsets(grid.Box.Width);
        for (var inTile = 0; inTile < tile.Count; inTile++)
        {
            var index = grid.Box.IndexOf(tile.CellAt(inTile));
            if (codes[index] is var code and not D8.NoData && BordersOnNoData(codes, index, offsets))
            {
                var leavesData = codes[index + offsets[code]] == D8.NoData;
                codes[index] = (byte)(D8.AtEdge | (leavesData ? D8.Nowhere : code));
            }
        }

        var (flow, edgeCells) = TileFlow.Cut(tile, grid.Box, codes);
        var placements = sites.Select(site => Place(site, grid)).ToList();
        Cell[] gauges = [.. placements.SelectMany(placed => placed.Gauges()).Where(tile.Contains).Distinct()];
        return new RoutedTile(
            new TileDrainage(flow.Pack(), edgeCells, gauges),
            new TileBorder(Pass.OutsideBasin + 1, [], [.. flow.Jumps], []),
            new TileCrossings([.. placements.Where(placed => tile.Contains(placed.Site.Cell))], [])
        );
    }

    /// <summary>Any other value, such as the sum by which ArcGIS marks a sink, is no data.</summary>
    public static byte FromEsri(float code) =>
        code switch
        {
            1 => 0,
            2 => 4,
            4 => 1,
            8 => 5,
            16 => 2,
            32 => 6,
            64 => 3,
            128 => 7,
            _ => D8.NoData,
        };

    private static bool BordersOnNoData(byte[] codes, int index, int[] offsets)
    {
        foreach (var offset in offsets)
        {
            if (codes[index + offset] == D8.NoData)
            {
                return true;
            }
        }

        return false;
    }

    private PlacedSite Place(GridSite site, Surface grid)
    {
        var cells = reach.Candidates(site).Where(cell => FromEsri(grid[cell]) != D8.NoData);
        return new PlacedSite(site, [.. cells.Select(cell => new Candidate(cell, float.NaN))]);
    }
}
