using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;
using RiskPipeline.Compute.Terrain.Cells;

namespace RiskPipeline.Compute.Terrain.Catchments;

/// <summary>Outlines and lines for maps, with no more points than a page can show.</summary>
internal static class Shapes
{
    private const int MostExactPoints = 60;

    /// <summary>A shape may move by its own extent over this.</summary>
    private const double Detail = 400;

    /// <summary>
    /// Where two cells touch only at a corner, the outline passes this far from it, so as not to touch itself.
    /// </summary>
    private const double NeckCells = 0.125;

    private const int East = 0;

    /// <summary>The outer ring of each part, the largest first.</summary>
    public static FramePoint[][] Outline(CellSet cells)
    {
        var traced = new CellSet();
        var parts = new List<Polygon>();
        foreach (var start in cells.NorthernEdge().Where(start => !traced.Contains(start)))
        {
            // Rows run southward, so a ring that is clockwise on the map counts as anticlockwise. The others are holes.
            var ring = new LinearRing(Ring(cells, start, traced));
            if (ring.IsCCW && !parts.Exists(part => IsWithin(ring, part)))
            {
                parts.Add(new Polygon(ring));
            }
        }

        var whole = Simplified(new MultiPolygon([.. parts.OrderByDescending(part => part.Area)]));
        return [.. Enumerable.Range(0, whole.NumGeometries).Select(part => Points(whole.GetGeometryN(part))[..^1])];
    }

    public static FramePoint[] Line(IEnumerable<Cell> cells)
    {
        Coordinate[] centres = [.. cells.Select(cell => new Coordinate(cell.Column + 0.5, cell.Row + 0.5))];
        if (centres.Length <= 2)
        {
            return Array.ConvertAll(centres, Point);
        }

        var line = new LineString(centres);
        return Array.ConvertAll(DouglasPeuckerLineSimplifier.Simplify(centres, ToleranceCells(line)), Point);
    }

    private static bool IsWithin(LinearRing ring, Polygon part) =>
        NetTopologySuite.Algorithm.PointLocation.IsInRing(ring.Coordinate, part.Shell.CoordinateSequence);

    private static Geometry Simplified(Geometry shape) =>
        shape.NumPoints <= MostExactPoints
            ? shape
            : TopologyPreservingSimplifier.Simplify(shape, ToleranceCells(shape));

    private static double ToleranceCells(Geometry shape) => Math.Max(0.75, shape.EnvelopeInternal.MaxExtent / Detail);

    private static FramePoint[] Points(Geometry shape) => Array.ConvertAll(shape.Coordinates, Point);

    private static FramePoint Point(Coordinate point) => new((float)point.X, (float)point.Y);

    /// <summary>
    /// Walks along the cells' sides with the catchment on the right, from a northern side and back to it.
    /// </summary>
    private static Coordinate[] Ring(CellSet cells, Cell start, CellSet traced)
    {
        var corners = new List<Coordinate>();
        var cell = start;
        var heading = East;
        do
        {
            if (heading == East)
            {
                traced.Add(cell);
            }

            var left = (heading + 3) % 4;
            var ahead = cell.Neighbour(heading);
            var hasAhead = cells.Contains(ahead);
            if (cells.Contains(ahead.Neighbour(left)))
            {
                corners.Add(Corner(cell, heading, left, hasAhead ? 0 : NeckCells));
                cell = ahead.Neighbour(left);
                heading = left;
            }
            else if (hasAhead)
            {
                cell = ahead;
            }
            else
            {
                corners.Add(Corner(cell, heading, left, 0));
                heading = (heading + 1) % 4;
            }
        } while (cell != start || heading != East);

        return [.. corners, corners[0]];
    }

    /// <summary>The cell's corner ahead and to the left, moved back and outwards by the neck.</summary>
    private static Coordinate Corner(Cell cell, int heading, int left, double neck) =>
        new(
            cell.Column + 0.5 + ((0.5 - neck) * D8.Columns[heading]) + ((0.5 + neck) * D8.Columns[left]),
            cell.Row + 0.5 + ((0.5 - neck) * D8.Rows[heading]) + ((0.5 + neck) * D8.Rows[left])
        );
}
