using System.Runtime.CompilerServices;
using RiskPipeline.Compute.Terrain.Cells;

namespace RiskPipeline.Compute.Terrain.Routing;

/// <summary>Closes small gaps in the data, each of which would otherwise swallow a stream.</summary>
internal static class Holes
{
    /// <summary>
    /// The longest side of a gap that is closed. A surface is exact only this far within its border, and one more.
    /// </summary>
    public const int MostCells = 16;

    /// <summary>A gap takes the lowest height around it, so that it never becomes a dam.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Close(Surface surface)
    {
        var heights = surface.HeightsM;
        var width = surface.Box.Width;
        for (var index = width + 1; index < surface.Box.Count - width; index++)
        {
            // Only the first cell of a gap has data on all these sides, which spares the search in a sea.
            var mayBeFirst =
                float.IsNaN(heights[index])
                && !float.IsNaN(heights[index - 1] + heights[index - width - 1])
                && !float.IsNaN(heights[index - width] + heights[index - width + 1]);
            if (mayBeFirst)
            {
                CloseIfSmall(surface, surface.Box.CellAt(index));
            }
        }
    }

    private static void CloseIfSmall(Surface surface, Cell first)
    {
        var inner = surface.Box.Grow(-1);
        var gap = new List<Cell> { first };
        var seen = new HashSet<Cell> { first };
        var extent = Box.Around(first, 0);
        var lowestM = float.MaxValue;
        for (var i = 0; i < gap.Count; i++)
        {
            extent = extent.Union(Box.Around(gap[i], 0));
            if (!inner.Contains(gap[i]) || Math.Max(extent.Width, extent.Height) > MostCells)
            {
                return;
            }

            for (var direction = 0; direction < D8.Directions; direction++)
            {
                var neighbour = gap[i].Neighbour(direction);
                if (!float.IsNaN(surface[neighbour]))
                {
                    lowestM = Math.Min(lowestM, surface[neighbour]);
                }
                else if (seen.Add(neighbour))
                {
                    gap.Add(neighbour);
                }
            }
        }

        gap.ForEach(cell => surface[cell] = lowestM);
    }
}
