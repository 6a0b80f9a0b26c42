using System.Globalization;
using Dapper;
using Microsoft.Data.Sqlite;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Storage.Databases;

namespace RiskPipeline.Reporting.Gis;

/// <summary>A GeoPackage that is being written, with a report's tables as its layers.</summary>
internal sealed class GeoPackage(SqliteConnection connection, Report report)
{
    /// <summary>Before each geometry's well-known binary: version 0, little-endian, with no envelope.</summary>
    private static readonly byte[] Header = [.. "GP\0\u0001"u8, .. BitConverter.GetBytes(GeoPackageSchema.Wgs84)];

    public static void Write(Report report, string path, Action<GeoPackage> addLayers)
    {
        var source = new SqliteConnectionStringBuilder { DataSource = path, Pooling = false };
        using var connection = new SqliteConnection(source.ToString());
        connection.Open();

        // The file is staged, so a failure needs no journal to undo it.
        connection.Execute("PRAGMA page_size = 16384; PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF");
        using var transaction = connection.BeginTransaction();
        connection.Execute(GeoPackageSchema.Sql);
        addLayers(new GeoPackage(connection, report));
        transaction.Commit();
    }

    /// <param name="shapeOf">In degrees. Null leaves a row out, and an empty shape gives it no geometry.</param>
    public void Add<TRow, TShape>(Table<TRow> table, Func<TRow, TShape?> shapeOf, string description = "")
        where TShape : Geometry
    {
        var type = typeof(TShape).Name.ToUpperInvariant();
        var fields = string.Join(", ", table.Columns.Select(column => $"\"{column.Name}\" {SqlType(column.Kind)}"));
        connection.Execute(
            $"CREATE TABLE {table.Name} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom {type}, {fields})"
        );
        var extent = Insert(table, shapeOf);
        var changed = report.Run.RequestedAt.UtcDateTime;
        connection.Execute(
            """
            INSERT INTO gpkg_contents
            VALUES (@Name, 'features', @title, @description, @changed, @MinX, @MinY, @MaxX, @MaxY, @Wgs84);
            INSERT INTO gpkg_geometry_columns VALUES (@Name, 'geom', @type, @Wgs84, 0, 0)
            """,
            new
            {
                table.Name,
                title = table.Title.In(report.Language),
                description,
                changed = changed.ToString("yyyy-MM-ddTHH:mm:ss.fffZ", CultureInfo.InvariantCulture),
                type,
                GeoPackageSchema.Wgs84,
                extent?.MinX,
                extent?.MinY,
                extent?.MaxX,
                extent?.MaxY,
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
    private Envelope? Insert<TRow>(Table<TRow> table, Func<TRow, Geometry?> shapeOf)
    {
        string[] columns = ["geom", .. table.Columns.Select(column => $"\"{column.Name}\"")];
        using var insert = new SqliteInsert(connection, table.Name, columns);
        var binary = new WKBWriter();
        var extent = new Envelope();
        foreach (var row in table.Rows(report))
        {
            if (shapeOf(row) is not { } shape)
            {
                continue;
            }

            extent.ExpandToInclude(shape.EnvelopeInternal);
            insert.Write(shape.IsEmpty ? default(byte[]) : [.. Header, .. binary.Write(shape)]);
            foreach (var column in table.Columns)
            {
                // SQLite stores a whole number as one in an INTEGER column.
                var cell = column.Read(row);
                if (cell.Text is { } text)
                {
                    insert.Write(text);
                }
                else
                {
                    insert.Write(cell.Number);
                }
            }
        }

        return extent.IsNull ? null : extent;
    }
}
