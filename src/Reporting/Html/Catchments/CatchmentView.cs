using System.Globalization;
using System.Text;
using RiskPipeline.Model.Terrain;
using RiskPipeline.Reporting.Reports;

namespace RiskPipeline.Reporting.Html.Catchments;

/// <summary>
/// A part of the terrain as a drawing of fixed size, at one scale both ways and with the grid's north up.
/// </summary>
public sealed class CatchmentView
{
    internal const int Width = 400;
    internal const int Height = 280;

    /// <summary>The share of the drawing that its subject may fill.</summary>
    private const double Fill = 0.86;

    private readonly FramePoint topLeft;
    private readonly double unitsPerColumn;
    private readonly double unitsPerRow;

    /// <param name="subject">The points that must be in view.</param>
    /// <param name="leastWidthM">Keeps some ground in view around a small subject.</param>
    /// <param name="mostPixels">Of the relief, which takes most of a sheet's bytes.</param>
    internal CatchmentView(RunTerrain terrain, IReadOnlyList<FramePoint> subject, double leastWidthM, int mostPixels)
    {
        var (cellWidthM, cellHeightM) = terrain.CellSizeM(subject[0]);
        var left = subject.Min(point => point.Column);
        var right = subject.Max(point => point.Column);
        var top = subject.Min(point => point.Row);
        var bottom = subject.Max(point => point.Row);
        var neededWidthM = Math.Max((right - left) * cellWidthM, (bottom - top) * cellHeightM * Width / Height) / Fill;
        WidthM = Math.Max(leastWidthM, neededWidthM);
        var unitsPerM = Width / WidthM;
        unitsPerColumn = unitsPerM * cellWidthM;
        unitsPerRow = unitsPerM * cellHeightM;
        var columns = (float)(Width / unitsPerColumn);
        var rows = (float)(Height / unitsPerRow);
        topLeft = new FramePoint((left + right - columns) / 2, (top + bottom - rows) / 2);
        Corners = [topLeft, new(topLeft.Column + columns, topLeft.Row + rows)];
        Relief = terrain.ReliefOver(topLeft, Corners[1], mostPixels);
    }

    internal double WidthM { get; }

    /// <summary>The top left and the bottom right.</summary>
    internal FramePoint[] Corners { get; }

    internal Relief? Relief { get; }

    internal string X(double column) => Text((column - topLeft.Column) * unitsPerColumn);

    internal string Y(double row) => Text((row - topLeft.Row) * unitsPerRow);

    internal string Across(double columns) => Text(columns * unitsPerColumn);

    internal string Down(double rows) => Text(rows * unitsPerRow);

    /// <summary>Path data, less the points that would not show: those too close together or far out of view.</summary>
    internal string Path(IReadOnlyList<FramePoint> line, bool isRing = false)
    {
        const double LeastStepUnits = 1.5;
        var path = new StringBuilder();
        FramePoint? drawn = null;
        for (var index = 0; index < line.Count; index++)
        {
            var point = line[index];
            var isEnd = index == 0 || index == line.Count - 1;
            var isHidden =
                !isEnd && (Sides(line[index - 1]) & Sides(point) & Sides(line[index + 1]) & Sides(drawn ?? point)) != 0;
            var isNear =
                drawn is { } last
                && double.Hypot((point.Column - last.Column) * unitsPerColumn, (point.Row - last.Row) * unitsPerRow)
                    < LeastStepUnits;
            if (isEnd || !(isHidden || isNear))
            {
                path.Append(drawn is null ? 'M' : ' ').Append(X(point.Column)).Append(',').Append(Y(point.Row));
                drawn = point;
            }
        }

        return path.Append(isRing ? "z" : "").ToString();
    }

    private static string Text(double units) => units.ToString("0.#", CultureInfo.InvariantCulture);

    /// <summary>One bit for each side of the drawing that a point lies beyond.</summary>
    private int Sides(FramePoint point)
    {
        const int Slack = 5;
        var x = (point.Column - topLeft.Column) * unitsPerColumn;
        var y = (point.Row - topLeft.Row) * unitsPerRow;
        return (x < -Slack ? 1 : 0) | (x > Width + Slack ? 2 : 0) | (y < -Slack ? 4 : 0) | (y > Height + Slack ? 8 : 0);
    }
}
