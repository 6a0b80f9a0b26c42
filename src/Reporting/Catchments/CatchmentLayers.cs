using NetTopologySuite.Geometries;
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
        GeoPackage.Write(report, path, file => AddLayers(file, report.Terrain!));

    private static void AddLayers(GeoPackage file, RunTerrain terrain)
    {
        var columns = CatchmentTable.ColumnsOf(terrain);
        var outlines = new Table<Catchment>(
            "catchments",
            new("Catchments", "Nedbørfelt"),
            CatchmentTable.RowsOf,
            columns
        );
        var suspected = new Table<SuspectedCrossing>(
            "suspected_crossings",
            new("Suspected crossings", "Mulige uregistrerte kryssinger"),
            _ => terrain.Summary.Suspected,
            [
                ColumnOf<SuspectedCrossing>.Number("area_km2", "km²", row => Math.Round(row.AreaKm2, 6)),
                ColumnOf<SuspectedCrossing>.Number("dam_height_m", "m", row => Math.Round(row.DamHeightM, 2)),
            ]
        );
        Table<Catchment> Part(string name, Phrase title, params string[] names) =>
            new(name, title, outlines.Rows, [.. names.Select(outlines.Column)]);
        Coordinate[] OnEarth(params FramePoint[] points) =>
            [.. points.Select(terrain.ToLatLon).Select(place => new Coordinate(place.Lon, place.Lat))];
        LineString? Line(FramePoint[] points) => points.Length > 1 ? new(OnEarth(points)) : null;

        // An outline is stored clockwise and open. GIS programs expect it anticlockwise and closed.
        Polygon Area(FramePoint[] ring) => new(new(OnEarth([ring[0], .. Enumerable.Reverse(ring)])));

        var streams = Part(
            "streams",
            new("Longest flow paths", "Lengste vannveier"),
            "id",
            "area_km2",
            "flow_length_m"
        );
        var outlets = Part("outlets", new("Outlets", "Utløp av feltene"), "id", "area_km2", "moved_m", "at_edge");
        var overflows = Part("overflows", new("Ways of overflow", "Flomveier"), "id", "overflows_to");
        file.Add(outlines, row => new MultiPolygon([.. row.Outline.Select(Area)]));
        file.Add(streams, row => Line(row.Stream));
        file.Add(outlets, row => new Point(OnEarth(row.Outlet)[0]));
        file.Add(overflows, row => Line(row.Overflow));
        file.Add(suspected, row => new Point(OnEarth(row.Inlet)[0]));
    }
}
