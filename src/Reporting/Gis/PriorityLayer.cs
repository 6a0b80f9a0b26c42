using NetTopologySuite.Geometries;
using RiskPipeline.Model;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Tables;

namespace RiskPipeline.Reporting.Gis;

/// <summary>The list as other programs meet it, in a GIS or through the API.</summary>
public static class PriorityLayer
{
    /// <summary>The columns of <c>priorities.csv</c>, with their types and units.</summary>
    public static IReadOnlyList<Heading> Fields => PriorityTable.Table.Headings;

    /// <summary><c>priorities.gpkg</c>. A culvert with no position is a row with no geometry.</summary>
    internal static void Write(Report report, string path) =>
        GeoPackage.Write(report, path, file =>
            file.Add(PriorityTable.Table, PointOf, $"{Product.Name} {report.Inputs.Version}")
        );

    private static Point PointOf(ListRow row) =>
        row.Culvert.Site is { Lat: { } lat, Lon: { } lon } ? new(lon, lat) : Point.Empty;
}
