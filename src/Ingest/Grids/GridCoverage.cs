using RiskPipeline.Model.Geography.Grids;
using RiskPipeline.Model.Grids;

namespace RiskPipeline.Ingest.Grids;

/// <summary>
/// Counts the culverts that a grid misses. Only a run traces catchments, so here a culvert is at the edge if the data
/// end nearby on rising ground.
/// </summary>
internal sealed class GridCoverage(FoundGrid grid, Mosaic mosaic, bool readsCells)
{
    public const int EdgeM = 250;

    private const int ProbeStepM = 25;

    /// <summary>The extent to add reaches this far beyond the culverts, to hold a usual catchment.</summary>
    private const double MarginM = 2000;

    /// <summary>With more culverts than this, only the files' outlines are looked at, and not their cells.</summary>
    private const int MostProbed = 20_000;
    private const int Bearings = 8;

    private readonly MapPoint unitsPerM = UnitsPerM(mosaic);

    public static CheckedGrid Of(FoundGrid grid, IReadOnlyList<LatLon> places) =>
        GridTile.Guard(grid.Name, () =>
            new GridCoverage(grid, new(grid.Layout), places.Count <= MostProbed).Count(places)
        );

    private static MapPoint UnitsPerM(Mosaic mosaic)
    {
        var (cellWidthM, cellHeightM) = mosaic.CellSizeM(mosaic.Geometry.Height / 2);
        return new(mosaic.Geometry.CellWidth / cellWidthM, mosaic.Geometry.CellHeight / cellHeightM);
    }

    private CheckedGrid Count(IReadOnlyList<LatLon> places)
    {
        // A map of lakes says nothing where there are none. Neighbours come in turn, so that the blocks they share are
        // decoded once.
        var points = (grid.Role == GridRoles.Lakes ? [] : places)
            .Select(mosaic.System.FromLatLon)
            .OrderBy(point => Math.Floor(mosaic.Geometry.Row(point.Y) / 512))
            .ThenBy(point => point.X);
        List<MapPoint> off = [];
        List<MapPoint> atEdge = [];
        foreach (var point in points)
        {
            if (float.IsNaN(ValueAt(point)))
            {
                off.Add(point);
            }
            else if (
                GridRoles.IsDrainage(grid.Role) && Enumerable.Range(0, Bearings).Any(way => EndsUphill(point, way))
            )
            {
                atEdge.Add(point);
            }
        }

        var toAdd = ExtentAround([.. off.Concat(atEdge).Where(point => double.IsFinite(point.X + point.Y))]);
        return new(grid.Role, grid.Name, grid.Description, places.Count - off.Count, off.Count, atEdge.Count, toAdd);
    }

    /// <summary>
    /// Whether the data end along one bearing, at its highest ground. With no heights, any end counts.
    /// </summary>
    private bool EndsUphill(MapPoint from, int way)
    {
        var (north, east) = double.SinCosPi(2.0 * way / Bearings);
        float Probe(int distanceM) =>
            ValueAt(new(from.X + (east * distanceM * unitsPerM.X), from.Y + (north * distanceM * unitsPerM.Y)));
        if (!float.IsNaN(Probe(EdgeM)))
        {
            return false;
        }

        var values = Enumerable
            .Range(0, EdgeM / ProbeStepM)
            .Select(step => Probe(step * ProbeStepM))
            .TakeWhile(float.IsFinite)
            .ToList();
        return !grid.Layout.HoldsHeights || values[^1] == values.Max();
    }

    /// <summary>NaN where there is no data. Where cells are not read, any place in a file gives 0.</summary>
    private float ValueAt(MapPoint point)
    {
        var column = mosaic.Geometry.Column(point.X);
        var row = mosaic.Geometry.Row(point.Y);
        var isInside = column >= 0 && column < mosaic.Geometry.Width && row >= 0 && row < mosaic.Geometry.Height;
        if (!isInside)
        {
            return float.NaN;
        }

        var cell = new CellWindow((int)column, (int)row, 1, 1);
        if (readsCells)
        {
            return mosaic.Read(cell)[0];
        }

        return mosaic.Covers(cell) ? 0 : float.NaN;
    }

    private GridExtent? ExtentAround(List<MapPoint> points)
    {
        if (points.Count == 0)
        {
            return null;
        }

        var system = mosaic.System;
        double Round(double value) => system.IsGeographic ? Math.Round(value, 3) : Math.Round(value / 100) * 100;
        return new GridExtent(
            system.Epsg is null ? "the grid's system" : system.ToString(),
            Round(points.Min(point => point.X) - (MarginM * unitsPerM.X)),
            Round(points.Min(point => point.Y) - (MarginM * unitsPerM.Y)),
            Round(points.Max(point => point.X) + (MarginM * unitsPerM.X)),
            Round(points.Max(point => point.Y) + (MarginM * unitsPerM.Y))
        );
    }
}
