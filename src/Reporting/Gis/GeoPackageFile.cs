using RiskPipeline.Model;
using RiskPipeline.Model.Geography.Systems;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Tables;

namespace RiskPipeline.Reporting.Gis;

/// <summary>
/// <c>priorities.gpkg</c>: the list as one layer of points. A culvert with no position is a row with no geometry.
/// </summary>
internal static class GeoPackageFile
{
    public static void Write(Report report, string path) =>
        GeoPackage.Write(report, path, file =>
            file.Add(PriorityTable.Table, ShapeKind.Point, PointOf, $"{Product.Name} {report.Inputs.Version}")
        );

    private static LatLon[][] PointOf(ListRow row)
    {
        LatLon[] point = row.Culvert.Site is { Lat: { } lat, Lon: { } lon } ? [new(lat, lon)] : [];
        return point.Length > 0 ? [point] : [];
    }
}
