using System.Globalization;
using Dapper;
using Microsoft.Data.Sqlite;
using RiskPipeline.Model.Geography.Systems;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Storage.Databases;

namespace RiskPipeline.Reporting.Gis;

/// <summary>A GeoPackage that is being written, with a report's tables as its layers.</summary>
internal sealed class GeoPackage(SqliteConnection connection, Report report)
{
    public static void Write(Report report, string path, Action<GeoPackage> addLayers)
    {
        using var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString()
        );
        connection.Open();

        // The file is staged, so a failure needs no journal to undo it.
        connection.Execute("PRAGMA page_size = 16384; PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF");
        using var transaction = connection.BeginTransaction();
        connection.Execute(GeoPackageSchema.Sql);
        addLayers(new GeoPackage(connection, report));
        transaction.Commit();
    }

    /// <param name="shapeOf">Null leaves a row out, and no parts give it no geometry.</param>
    public void Add<TRow>(Table<TRow> table, ShapeKind kind, Func<TRow, LatLon[][]?> shapeOf, string description = "")
    {
        var type = kind.ToString().ToUpperInvariant();
        var fields = string.Join(", ", table.Columns.Select(column => $"\"{column.Name}\" {SqlType(column.Kind)}"));
        connection.Execute(
            $"CREATE TABLE {table.Name} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom {type}, {fields})"
        );
        var extent = Insert(table, kind, shapeOf);
        connection.Execute(
            """
            INSERT INTO gpkg_contents
            VALUES (@Name, 'features', @title, @description, @changed, @West, @South, @East, @North, @system);
            INSERT INTO gpkg_geometry_columns VALUES (@Name, 'geom', @type, @system, 0, 0)
            """,
            new
            {
                table.Name,
                title = table.Title.In(report.Language),
                description,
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

    private static string SqlType(CellKind kind) =>
        kind switch
        {
            CellKind.Text => "TEXT",
            CellKind.Whole => "INTEGER",
            _ => "REAL",
        };

    /// <summary>Null where no row has a geometry.</summary>
    private GeoBox? Insert<TRow>(Table<TRow> table, ShapeKind kind, Func<TRow, LatLon[][]?> shapeOf)
    {
        string[] columns = ["geom", .. table.Columns.Select(column => $"\"{column.Name}\"")];
        using var insert = new SqliteInsert(connection, table.Name, columns);
        GeoBox? extent = null;
        foreach (var row in table.Rows(report))
        {
            if (shapeOf(row) is not { } parts)
            {
                continue;
            }

            foreach (var part in parts)
            {
                extent = GeoBox.Around(part, extent);
            }

            insert.Write(parts.Length > 0 ? GeometryBlob.Encode(kind, parts) : null);
            foreach (var column in table.Columns)
            {
                insert.Write(column.Kind, column.Read(row));
            }
        }

        return extent;
    }
}
