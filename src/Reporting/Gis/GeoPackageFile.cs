using System.Buffers.Binary;
using System.Globalization;
using Dapper;
using Microsoft.Data.Sqlite;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Storage.Databases;

namespace RiskPipeline.Reporting.Gis;

/// <summary>
/// <c>priorities.gpkg</c>: the list as one layer of points. A culvert with no position is a row with no geometry.
/// </summary>
internal static class GeoPackageFile
{
    public static void Write(Report report, string path)
    {
        var table = PriorityTable.Table;
        using var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString()
        );
        connection.Open();

        // The file is staged, so a failure needs no journal to undo it.
        connection.Execute("PRAGMA page_size = 16384; PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF");
        using var transaction = connection.BeginTransaction();
        connection.Execute(GeoPackageSchema.For(table.Name, PriorityLayer.Fields));
        var extent = Insert(connection, table, report.Rows);
        connection.Execute(
            $"""
            INSERT INTO gpkg_contents VALUES (@name, 'features', @title, @description, @changed, @West, @South, @East, @North, {GeoPackageSchema.Wgs84});
            INSERT INTO gpkg_geometry_columns VALUES (@name, 'geom', 'POINT', {GeoPackageSchema.Wgs84}, 0, 0)
            """,
            new
            {
                name = table.Name,
                title = table.Title.In(report.Language),
                description = $"{Model.Product.Name} {report.Inputs.Version}",
                changed = report.Run.RequestedAt.UtcDateTime.ToString(
                    "yyyy-MM-ddTHH:mm:ss.fffZ",
                    CultureInfo.InvariantCulture
                ),
                extent?.West,
                extent?.South,
                extent?.East,
                extent?.North,
            }
        );
        transaction.Commit();
    }

    /// <summary>Null where no row has a position.</summary>
    private static Extent? Insert(SqliteConnection connection, Table<ListRow> table, IEnumerable<ListRow> rows)
    {
        var point = new byte[29];
        using var insert = new SqliteInsert(
            connection,
            table.Name,
            ["geom", .. PriorityLayer.Fields.Select(field => $"\"{field.Name}\"")]
        );
        Extent? extent = null;
        foreach (var row in rows)
        {
            byte[]? geometry = null;
            if (row.Culvert.Site is { Lat: { } lat, Lon: { } lon })
            {
                extent = extent?.With(lon, lat) ?? new Extent(lon, lat, lon, lat);
                geometry = Point(lon, lat, point);
            }

            insert.Write(geometry);
            foreach (var column in table.Columns)
            {
                insert.Write(column.Kind, column.Read(row));
            }
        }

        return extent;
    }

    /// <summary>GeoPackageBinary with no envelope, around a little-endian point in well-known binary.</summary>
    private static byte[] Point(double lon, double lat, byte[] bytes)
    {
        "GP\0\u0001"u8.CopyTo(bytes);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(4), GeoPackageSchema.Wgs84);
        "\u0001\u0001\0\0\0"u8.CopyTo(bytes.AsSpan(8));
        BinaryPrimitives.WriteDoubleLittleEndian(bytes.AsSpan(13), lon);
        BinaryPrimitives.WriteDoubleLittleEndian(bytes.AsSpan(21), lat);
        return bytes;
    }

    private readonly record struct Extent(double West, double South, double East, double North)
    {
        public Extent With(double lon, double lat) =>
            new(Math.Min(West, lon), Math.Min(South, lat), Math.Max(East, lon), Math.Max(North, lat));
    }
}
