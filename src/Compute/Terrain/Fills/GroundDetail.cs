using RiskPipeline.Compute.Terrain.Cells;

namespace RiskPipeline.Compute.Terrain.Fills;

/// <summary>
/// Finds where fine cells were resampled from coarse ones. That is judged at each culvert, since a national model
/// fills the gaps between its laser surveys so.
/// </summary>
internal static class GroundDetail
{
    private const double RadiusM = 30;

    /// <summary>Heights that are rounded to centimetres bend this much by that alone.</summary>
    private const double RoundingM = 0.011;

    /// <summary>
    /// Over a quarter of the distance, a smooth surface bends a sixteenth as much, and a survey a third.
    /// </summary>
    private const double LeastRoughness = 0.15;

    /// <summary>The change of slope at the shoulder or the toe of a fill.</summary>
    private const double EdgeSlope = 0.3;

    private const double MostShareInSteps = 0.8;

    /// <summary>Less than this is within the precision of a height.</summary>
    private const double LeastBumpM = 0.003;

    /// <summary>Of the bumps that are four times as wide. A survey has over a tenth.</summary>
    private const double LeastFineBumps = 0.04;

    public static bool IsBlurred(Surface surface, Cell middle, Lattice lattice)
    {
        var stride = Math.Max(1, (int)Math.Round(1 / lattice.CellM));
        var stepM = stride * lattice.CellM;
        var half = (int)(RadiusM / stepM);
        int[] steps = [.. Enumerable.Range(-half, (2 * half) + 1).Select(step => step * stride)];
        float Height(int row, int column) => surface[new Cell(middle.Row + row, middle.Column + column)];
        var rows = Array.ConvertAll(steps, row => Array.ConvertAll(steps, column => Height(row, column)));
        float[][] lines = [.. rows, .. Transposed(rows)];
        var twoMetres = (int)Math.Round(2 / stepM);
        if (IsTerraced(lines, twoMetres) || IsInterpolated(rows))
        {
            return true;
        }

        var fineM = Quantile(Bends(lines, 1), 0.5);
        var isRough = fineM > RoundingM && fineM > LeastRoughness * Quantile(Bends(lines, 4), 0.5);
        var hasEdge = Quantile(Bends(lines, twoMetres), 0.995) >= EdgeSlope * twoMetres * stepM;
        return !isRough && !hasEdge;
    }

    /// <summary>
    /// Whether it has wide bumps all over and no narrow ones. A bump bends both ways, and an edge one.
    /// </summary>
    private static bool IsInterpolated(float[][] rows)
    {
        float[][] Bumps(int lag) => Bends(Transposed(Bends(rows, lag)), lag);
        var wideM = Quantile(Bumps(4), 0.25);
        return wideM > LeastBumpM && Quantile(Bumps(1), 0.5) < LeastFineBumps * wideM;
    }

    /// <summary>
    /// Whether the ground rises in steps between level treads, as when each coarse cell was repeated.
    /// </summary>
    private static bool IsTerraced(float[][] lines, int tread)
    {
        double allM = 0;
        double inStepsM = 0;
        foreach (var line in lines)
        {
            for (var at = tread; at < line.Length - 2; at++)
            {
                var riseM = float.MaxNumber(0, Math.Abs(line[at + 1] - line[at]));
                allM += riseM;
                inStepsM += line[at - tread] == line[at] && line[at + 1] == line[at + 2] ? riseM : 0;
            }
        }

        return inStepsM > MostShareInSteps * allM;
    }

    /// <summary>The second differences of the heights.</summary>
    private static float[][] Bends(float[][] lines, int lag) =>
        Array.ConvertAll(lines, line =>
            Enumerable
                .Range(lag, line.Length - (2 * lag))
                .Select(at => line[at - lag] - line[at] + (line[at + lag] - line[at]))
                .ToArray()
        );

    private static float[][] Transposed(float[][] rows) =>
        [.. Enumerable.Range(0, rows[0].Length).Select(column => Array.ConvertAll(rows, row => row[column]))];

    /// <summary>Of the sizes of those that have data.</summary>
    private static float Quantile(float[][] lines, double share)
    {
        var sizes = lines.SelectMany(line => line).Where(float.IsFinite).Select(Math.Abs).ToList();
        return sizes.Order().ElementAtOrDefault((int)(share * sizes.Count));
    }
}
