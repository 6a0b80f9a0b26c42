using System.Runtime.CompilerServices;
using RiskPipeline.Compute.Terrain.Cells;

namespace RiskPipeline.Compute.Terrain.Routing;

/// <summary>
/// A filler value that stands for missing ground shows as a dead level patch with a cliff for its shore. Taken for
/// terrain, it would be a pit or a wall that moves every stream around it.
/// </summary>
internal static class DeadGround
{
    /// <summary>A surface is exact only this far within its border.</summary>
    public const int ReachCells = RimCells + 2;

    /// <summary>So wide that a patch which is small enough to be closed as a gap goes whole.</summary>
    private const int RimCells = Holes.MostCells;

    private const double LeastCliffM = 10;
    private const double LeastCliffSlope = 3;

    /// <summary>Makes the patch's rim no data, so that each catchment that touches it is at the edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void CutOff(Surface surface, double cellM)
    {
        var heights = surface.HeightsM;
        var width = surface.Box.Width;
        var cliffM = Math.Max(LeastCliffM, LeastCliffSlope * cellM);
        int[] around = [-1, 2, -width, 2 * width];
        var rim = new HashSet<Cell>();
        for (var index = width; index < surface.Box.Count - (2 * width); index++)
        {
            var levelM = heights[index];
            if (
                heights[index + 1] != levelM
                || heights[index + width] != levelM
                || heights[index + width + 1] != levelM
            )
            {
                continue;
            }

            foreach (var step in around)
            {
                if (Math.Abs(heights[index + step] - levelM) > cliffM)
                {
                    rim.Add(surface.Box.CellAt(index));
                }
            }
        }

        var inner = surface.Box.Grow(-1);
        IEnumerable<Cell> LevelWith(Cell cell) => cell.Neighbours().Where(next => surface[next] == surface[cell]);
        List<Cell> newest = [.. rim];
        for (var depth = 0; depth < RimCells; depth++)
        {
            newest = [.. newest.Where(inner.Contains).SelectMany(LevelWith).Where(rim.Add)];
        }

        foreach (var cell in rim)
        {
            surface[cell] = float.NaN;
        }
    }
}
