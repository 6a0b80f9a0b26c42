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
            var (eastM, northM) = LatLon.MetresPerDegree(grid.Y(row + 0.5));
            return (grid.CellWidth * eastM, grid.CellHeight * northM);
        }

        var map = (WidthM: grid.CellWidth * system.MetresPerUnit, HeightM: grid.CellHeight * system.MetresPerUnit);
        var middle = Measure(grid, system, grid.Height / 2);
        var isDistorted =
            Math.Abs(Math.Sqrt(middle.WidthM * middle.HeightM / map.WidthM / map.HeightM) - 1) > MostScaleError;
        return isDistorted ? Measure(grid, system, row) : map;
    }

    private static (double WidthM, double HeightM) Measure(GridGeometry grid, CoordinateSystem system, int row)
    {
        var column = grid.Width / 2;
        var place = system.ToLatLon(new(grid.X(column), grid.Y(row)));
        double DistanceM(int toColumn, int toRow)
        {
            var (eastM, northM) = place.OffsetTo(system.ToLatLon(new(grid.X(toColumn), grid.Y(toRow))));
            return double.Hypot(eastM, northM);
        }

        return (DistanceM(column + 1, row), DistanceM(column, row + 1));
    }
}
