using RiskPipeline.Contracts.Grids;
using RiskPipeline.Geography.Grids;
using RiskPipeline.Geography.Systems;

namespace RiskPipeline.Ingest.Grids;

/// <summary>Counts the culverts that a grid misses. Only a run traces catchments, so nearness stands in for that.</summary>
internal static class GridCoverage
{
    public const int EdgeM = 250;

    /// <summary>The extent to add reaches this far beyond the culverts, to hold a usual catchment.</summary>
    private const double MarginM = 2000;

    /// <summary>With more culverts than this, only the files' outlines are looked at, and not their cells.</summary>
    private const int MostProbed = 20_000;

    private static readonly (int Across, int Down)[] Around =
    [
        (-1, -1),
        (0, -1),
        (1, -1),
        (-1, 0),
        (1, 0),
        (-1, 1),
        (0, 1),
        (1, 1),
    ];

    public static CheckedGrid Of(FoundGrid grid, IReadOnlyList<LatLon> places)
    {
        if (grid.Role == GridRoles.Lakes)
        {
            // A map of lakes says nothing where there are none.
            return new CheckedGrid(grid.Role, grid.Name, grid.Description, places.Count, 0, 0, null);
        }

        var mosaic = new Mosaic(grid.Layout);
        var geometry = mosaic.Geometry;
        var (cellWidthM, cellHeightM) = mosaic.CellSizeM(geometry.Height / 2);
        var unitsPerM = new MapPoint(geometry.CellWidth / cellWidthM, geometry.CellHeight / cellHeightM);
        bool HasData(MapPoint point) => GridCoverage.HasData(mosaic, point, readsCells: places.Count <= MostProbed);
        bool IsAtEdge(MapPoint point) =>
            GridRoles.IsDrainage(grid.Role)
            && !Around.All(way =>
                HasData(new(point.X + (way.Across * EdgeM * unitsPerM.X), point.Y + (way.Down * EdgeM * unitsPerM.Y)))
            );

        // Neighbours in turn, so that the blocks they share are decoded once.
        var points = places
            .Select(mosaic.System.FromLatLon)
            .OrderBy(point => Math.Floor(geometry.Row(point.Y) / 512))
            .ThenBy(point => point.X);
        List<MapPoint> off = [];
        List<MapPoint> atEdge = [];
        foreach (var point in points)
        {
            if (!GridTile.Guard(grid.Name, () => HasData(point)))
            {
                off.Add(point);
            }
            else if (GridTile.Guard(grid.Name, () => IsAtEdge(point)))
            {
                atEdge.Add(point);
            }
        }

        var extent = ExtentAround(
            [.. off.Concat(atEdge).Where(point => double.IsFinite(point.X + point.Y))],
            mosaic.System,
            unitsPerM
        );
        return new CheckedGrid(
            grid.Role,
            grid.Name,
            grid.Description,
            places.Count - off.Count,
            off.Count,
            atEdge.Count,
            extent
        );
    }

    private static bool HasData(Mosaic mosaic, MapPoint point, bool readsCells)
    {
        var column = mosaic.Geometry.Column(point.X);
        var row = mosaic.Geometry.Row(point.Y);
        var isInside = column >= 0 && column < mosaic.Geometry.Width && row >= 0 && row < mosaic.Geometry.Height;
        if (!isInside)
        {
            return false;
        }

        var cell = new CellWindow((int)column, (int)row, 1, 1);
        return readsCells ? float.IsFinite(mosaic.Read(cell)[0]) : mosaic.Covers(cell);
    }

    private static GridExtent? ExtentAround(List<MapPoint> points, CoordinateSystem system, MapPoint unitsPerM)
    {
        if (points.Count == 0)
        {
            return null;
        }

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
