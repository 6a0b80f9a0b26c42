using RiskPipeline.Model.Geography.Systems;

namespace RiskPipeline.Model.Geography.Grids;

/// <summary>The size of a grid's cells on the ground.</summary>
public static class CellSizes
{
    /// <summary>
    /// A national grid stays within this of true scale. Web Mercator is off by a factor of two in Oslo.
    /// </summary>
    private const double MostScaleError = 0.02;

    /// <summary>Map size where the projection is true to scale, as a GIS gives it, and else the true size.</summary>
    public static (double WidthM, double HeightM) InRow(GridGeometry grid, CoordinateSystem system, int row)
    {
        if (system.IsGeographic)
        {
            var (eastM, northM) = MetresPerDegree(grid.Y(row + 0.5));
            return (grid.CellWidth * eastM, grid.CellHeight * northM);
        }

        var map = (WidthM: grid.CellWidth * system.MetresPerUnit, HeightM: grid.CellHeight * system.MetresPerUnit);
        var middle = Measure(grid, system, grid.Height / 2);
        var isDistorted =
            Math.Abs(Math.Sqrt(middle.WidthM * middle.HeightM / map.WidthM / map.HeightM) - 1) > MostScaleError;
        return isDistorted ? Measure(grid, system, row) : map;
    }

    /// <summary>From the ellipsoid's radii of curvature, N cos φ and M.</summary>
    public static (double EastM, double NorthM) MetresPerDegree(double latitude)
    {
        var lat = double.DegreesToRadians(latitude);
        var earth = Ellipsoid.Grs80;
        var parallelM = earth.NormalRadiusM(lat) * Math.Cos(lat);
        return (double.DegreesToRadians(parallelM), double.DegreesToRadians(earth.MeridianRadiusM(lat)));
    }

    private static (double WidthM, double HeightM) Measure(GridGeometry grid, CoordinateSystem system, int row)
    {
        var column = grid.Width / 2;
        var (lat, lon) = system.ToLatLon(new(grid.X(column), grid.Y(row)));
        var (eastM, northM) = MetresPerDegree(lat);
        double DistanceM(int toColumn, int toRow)
        {
            var (toLat, toLon) = system.ToLatLon(new(grid.X(toColumn), grid.Y(toRow)));
            return double.Hypot(Math.IEEERemainder(toLon - lon, 360) * eastM, (toLat - lat) * northM);
        }

        return (DistanceM(column + 1, row), DistanceM(column, row + 1));
    }
}
