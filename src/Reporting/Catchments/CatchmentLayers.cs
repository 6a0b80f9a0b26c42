using RiskPipeline.Model.Geography.Systems;
using RiskPipeline.Model.Terrain;
using RiskPipeline.Reporting.Gis;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Tables;

namespace RiskPipeline.Reporting.Catchments;

/// <summary>
/// <c>catchments.gpkg</c>: the outlines, their streams and outlets, the ways of overflow, and the crossings that the
/// terrain suggests and the inventory lacks.
/// </summary>
internal static class CatchmentLayers
{
    public static void Write(Report report, string path) =>
        GeoPackage.Write(report, path, file => AddLayers(file, RunTerrain.Open(report.Store, report.Run.Id)));

    private static void AddLayers(GeoPackage file, RunTerrain? terrain)
    {
        var suspected = new Table<SuspectedCrossing>(
            "suspected_crossings",
            new("Suspected crossings", "Mulige uregistrerte kryssinger"),
            _ => terrain?.Stored.Summary.Suspected ?? [],
            [
                ColumnOf<SuspectedCrossing>.Number("area_km2", "km²", row => Math.Round(row.AreaKm2, 6)),
                ColumnOf<SuspectedCrossing>.Number("dam_height_m", "m", row => Math.Round(row.DamHeightM, 2)),
            ]
        );
        var outlines = CatchmentTable.Of(terrain);
        Table<Catchment> Part(string name, Model.Phrasing.Phrase title, params string[] columns) =>
            new(name, title, outlines.Rows, Array.FindAll(outlines.Columns, column => columns.Contains(column.Name)));
        LatLon[][] OnEarth(params FramePoint[][] parts) =>
            Array.ConvertAll(parts, part => Array.ConvertAll<FramePoint, LatLon>(part, terrain!.ToLatLon));
        LatLon[][] Point(params FramePoint[] point) => OnEarth(point);
        LatLon[][]? Line(FramePoint[] points) => points.Length > 1 ? OnEarth(points) : null;

        var streams = Part(
            "streams",
            new("Longest flow paths", "Lengste vannveier"),
            "id",
            "area_km2",
            "flow_length_m"
        );
        var outlets = Part("outlets", new("Outlets", "Utløp av feltene"), "id", "area_km2", "moved_m", "at_edge");
        var overflows = Part("overflows", new("Ways of overflow", "Flomveier"), "id", "overflows_to");
        file.Add(outlines, ShapeKind.MultiPolygon, row => OnEarth(row.Outline));
        file.Add(streams, ShapeKind.LineString, row => Line(row.Stream));
        file.Add(outlets, ShapeKind.Point, row => Point(row.Outlet));
        file.Add(overflows, ShapeKind.LineString, row => Line(row.Overflow));
        file.Add(suspected, ShapeKind.Point, row => Point(row.Inlet));
    }
}
