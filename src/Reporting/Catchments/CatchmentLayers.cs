using System.Globalization;
using Dapper;
using Microsoft.Data.Sqlite;
using RiskPipeline.Model.Geography.Systems;
using RiskPipeline.Model.Terrain;
using RiskPipeline.Reporting.Gis;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Storage.Databases;

namespace RiskPipeline.Reporting.Catchments;

/// <summary>
/// <c>catchments.gpkg</c>: the outlines, their streams and outlets, the ways of overflow, and the crossings that the
/// terrain suggests and the inventory lacks.
/// </summary>
internal sealed class CatchmentLayers(SqliteConnection connection, Report report, RunTerrain? terrain)
{
    public static void Write(Report report, string path)
    {
        using var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString()
        );
        connection.Open();
        connection.Execute("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF");
        using var transaction = connection.BeginTransaction();
        new CatchmentLayers(connection, report, RunTerrain.Open(report.Store, report.Run.Id)).WriteAll();
        transaction.Commit();
    }

    private static string SqlType(Heading column) => column.Kind == CellKind.Text ? "TEXT" : "REAL";

    private void WriteAll()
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

        connection.Execute(GeoPackageSchema.For(suspected.Name, suspected.Headings));
        WriteLayer(outlines, ShapeKind.MultiPolygon, row => row.Outline);
        WriteLayer(
            Part("streams", new("Longest flow paths", "Lengste vannveier"), "id", "area_km2", "flow_length_m"),
            ShapeKind.LineString,
            row => row.Stream.Length > 1 ? [row.Stream] : null
        );
        WriteLayer(
            Part("outlets", new("Outlets", "Utløp av feltene"), "id", "area_km2", "moved_m", "at_edge"),
            ShapeKind.Point,
            row =>
                [
                    [row.Outlet],
                ]
        );
        WriteLayer(
            Part("overflows", new("Ways of overflow", "Flomveier"), "id", "overflows_to"),
            ShapeKind.LineString,
            row => row.Overflow.Length > 1 ? [row.Overflow] : null
        );
        WriteLayer(suspected, ShapeKind.Point, row => [
                [row.Inlet],
            ]);
    }

    /// <param name="shapeOf">Null leaves a row out, and no parts give it no geometry.</param>
    private void WriteLayer<TRow>(Table<TRow> table, ShapeKind kind, Func<TRow, FramePoint[][]?> shapeOf)
    {
        var type = kind.ToString().ToUpperInvariant();
        var fields = string.Join(", ", table.Columns.Select(column => $"\"{column.Name}\" {SqlType(column)}"));
        connection.Execute(
            $"CREATE TABLE IF NOT EXISTS {table.Name} "
                + $"(fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom {type}, {fields})"
        );
        using var insert = new SqliteInsert(
            connection,
            table.Name,
            ["geom", .. table.Columns.Select(column => $"\"{column.Name}\"")]
        );
        GeoBox? extent = null;
        foreach (var row in table.Rows(report))
        {
            if (shapeOf(row) is not { } shape)
            {
                continue;
            }

            var parts = Array.ConvertAll(shape, part => Array.ConvertAll<FramePoint, LatLon>(part, terrain!.ToLatLon));
            extent = GeoBox.Around(parts.SelectMany(part => part), extent);
            insert.Write(parts.Length > 0 ? GeometryBlob.Encode(kind, parts) : null);
            foreach (var column in table.Columns)
            {
                insert.Write(column.Kind, column.Read(row));
            }
        }

        Register(table, type, extent);
    }

    private void Register<TRow>(Table<TRow> table, string type, GeoBox? extent) =>
        connection.Execute(
            """
            INSERT INTO gpkg_contents
              (table_name, data_type, identifier, last_change, min_x, min_y, max_x, max_y, srs_id)
              VALUES (@Name, 'features', @title, @changed, @West, @South, @East, @North, @system);
            INSERT INTO gpkg_geometry_columns VALUES (@Name, 'geom', @type, @system, 0, 0)
            """,
            new
            {
                table.Name,
                title = table.Title.In(report.Language),
                changed = report.Run.RequestedAt.UtcDateTime.ToString(
                    "yyyy-MM-ddTHH:mm:ss.fffZ",
                    CultureInfo.InvariantCulture
                ),
                type,
                system = GeoPackageSchema.Wgs84,
                extent?.West,
                extent?.South,
                extent?.East,
                extent?.North,
            }
        );
}
