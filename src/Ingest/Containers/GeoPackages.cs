using Dapper;
using Microsoft.Data.Sqlite;
using NetTopologySuite.IO;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Containers;

/// <summary>The layers of a GeoPackage.</summary>
internal static class GeoPackages
{
    /// <summary>None for an SQLite database of another kind.</summary>
    public static List<RawTable> Tables(InputFile file, int maxFieldChars) =>
        Corrupt.Guard<List<RawTable>>(() =>
        {
            file.CheckSize();
            using var database = Open(file);

            // Only stored tables are read: a view is a program, and may never end.
            var stored = database
                .Query<string>("select name from sqlite_master where type = 'table' and rootpage > 0")
                .ToHashSet(StringComparer.OrdinalIgnoreCase);
            if (!stored.Contains("gpkg_contents"))
            {
                return [];
            }

            if (database.ExecuteScalar<string>("pragma quick_check(1)") != "ok")
            {
                throw new InvalidDataException("it is a GeoPackage that is damaged or cut off");
            }

            var layers = database
                .Query<string>(
                    "select table_name from gpkg_contents where data_type in ('features', 'attributes') order by table_name"
                )
                .ToList();
            return
            [
                .. layers.Select(layer =>
                {
                    var geometry = stored.Contains("gpkg_geometry_columns")
                        ? database.QueryFirstOrDefault<(string? Column, int Srs)>(
                            "select column_name, srs_id from gpkg_geometry_columns where table_name = @layer",
                            new { layer }
                        )
                        : default;
                    var rows = stored.Contains(layer) ? Read(file, layer, geometry.Column) : [];
                    return new RawTable(layers.Count == 1 ? file.Name : $"{file.Name}#{layer}", "GeoPackage", () =>
                        new TypedRows(rows, maxFieldChars)
                    )
                    {
                        Epsg = geometry.Srs > 0 ? geometry.Srs : null,
                        IsLayer = true,
                    };
                }),
            ];
        });

    private static SqliteConnection Open(InputFile file)
    {
        var database = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = file.Path,
                Mode = SqliteOpenMode.ReadOnly,
                Pooling = false,
            }.ToString()
        );
        database.Open();
        return database;
    }

    private static IEnumerable<(int, object?[])> Read(InputFile file, string layer, string? geometryColumn)
    {
        using var database = Open(file);
        using var reader = database.ExecuteReader($"select * from \"{layer.Replace("\"", "\"\"")}\"");
        var names = Enumerable.Range(0, reader.FieldCount).Select(reader.GetName).ToArray();
        var geometry = Array.FindIndex(names, name => name.Equals(geometryColumn, StringComparison.OrdinalIgnoreCase));
        yield return (0, [.. names.Select((name, column) => column == geometry ? RawTable.GeometryHeader : name)]);

        var shapes = new GeoPackageGeoReader();
        for (var row = 1; reader.Read(); row++)
        {
            var values = new object[names.Length];
            reader.GetValues(values);
            yield return (
                row,
                [
                    .. values.Select(
                        (value, column) =>
                            column == geometry && value is byte[] blob ? Geometries.Outline(shapes.Read(blob)) : value
                    ),
                ]
            );
        }
    }
}
