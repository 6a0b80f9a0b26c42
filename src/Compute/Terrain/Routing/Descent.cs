using System.Numerics;
using System.Runtime.CompilerServices;
using RiskPipeline.Compute.Terrain.Cells;

namespace RiskPipeline.Compute.Terrain.Routing;

/// <summary>
/// D8 (O'Callaghan and Mark 1984): each cell drains to its steepest neighbour, by drop over true distance.
/// </summary>
internal static class Descent
{
    /// <summary>A code for each cell of the surface. Those beyond the region read as having no data.</summary>
    /// <param name="region">At least a cell within the surface's border, and no narrower than a vector.</param>
    public static byte[] Directions(Surface surface, Box region, Lattice lattice)
    {
        var codes = GC.AllocateUninitializedArray<byte>(surface.Box.Count);
        Array.Fill(codes, D8.NoData);
        var offsets = D8.Offsets(surface.Box.Width);
        var perDistance = new float[D8.Directions];
        for (var row = region.Top; row < region.Bottom; row++)
        {
            var size = lattice.SizeAt(row);
            for (var direction = 0; direction < D8.Directions; direction++)
            {
                perDistance[direction] = (float)(1 / size.DistanceM(D8.Columns[direction], D8.Rows[direction]));
            }

            var first = surface.Box.IndexOf(new Cell(row, region.Left));
            Row(surface.HeightsM, first, offsets, perDistance, codes.AsSpan(first, region.Width));
        }

        return codes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Row(float[] heights, int first, int[] offsets, float[] perDistance, Span<byte> codes)
    {
        for (var next = 0; next < codes.Length; next += Vector<float>.Count)
        {
            var column = Math.Min(next, codes.Length - Vector<float>.Count);
            var height = new Vector<float>(heights, first + column);
            var steepest = Vector<float>.Zero;
            var code = new Vector<int>(D8.Nowhere);
            var hasAllData = Vector<int>.AllBitsSet;
            for (var direction = 0; direction < D8.Directions; direction++)
            {
                // A neighbour with no data gives NaN, which is neither steeper nor equal to itself.
                var drop = height - new Vector<float>(heights, first + column + offsets[direction]);
                var slope = drop * perDistance[direction];
                var isSteeper = Vector.GreaterThan(slope, steepest);
                steepest = Vector.ConditionalSelect(isSteeper, slope, steepest);
                code = Vector.ConditionalSelect(isSteeper, new Vector<int>(direction), code);
                hasAllData &= Vector.Equals(drop, drop);
            }

            code |= Vector.AndNot(new Vector<int>(D8.AtEdge), hasAllData);
            code = Vector.ConditionalSelect(Vector.Equals(height, height), code, new Vector<int>(D8.NoData));
            for (var lane = 0; lane < Vector<int>.Count; lane++)
            {
                codes[column + lane] = unchecked((byte)code[lane]);
            }
        }
    }
}
